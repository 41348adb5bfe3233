using System.Text.Json.Nodes;
using Holter.Budget;
using Holter.Datasets.Synthetic;
using Holter.Signals;

namespace Holter.Tests.Budget;

[TestClass]
public sealed class BudgetCommandTests
{
    [TestMethod]
    public void JsonHasTheTotalsAndTheStagesAddUpToThem()
    {
        JsonNode json = JsonNode.Parse(CliRun.Of("budget", "--bpm", "60", "--json").Output);
        JsonArray stages = json["stages"].AsArray();

        Assert.AreEqual((double)json["il_per_second"], stages.Sum(stage => (double)stage["il_per_second"]), delta: stages.Count);
        Assert.AreEqual((int)json["heap_bytes"], stages.Sum(stage => (int)stage["heap_bytes"]));
        Assert.AreEqual((int)json["longest_gap_il"], (int)json["longest_gaps"][0]["il"]);
        Assert.AreEqual(0, (double)json["allocations_per_second"]);
        Assert.AreEqual(300, (double)json["seconds"], delta: 0.2);
        Assert.Contains("Ads1292", stages.Select(stage => (string)stage["stage"]));
    }

    [TestMethod]
    public void AnImagesHeapIsItsLivePartsAndItsFreeRoom()
    {
        JsonNode recorder = JsonOf("recorder"), bluetooth = JsonOf("bluetooth");

        foreach (JsonNode json in new[] { recorder, bluetooth })
        {
            Assert.AreEqual((int)json["image_live_bytes"], json["image_live_parts"].AsArray().Sum(part => (int)part["bytes"]));
            Assert.AreEqual((int)json["image_heap_bytes"], (int)json["image_live_bytes"] + (int)json["image_free_bytes"]);
            Assert.Contains("SampleBlock", string.Concat(json["methods"].AsArray().Select(method => (string)method["method"])));
        }

        Assert.DoesNotContain("BleLink", recorder["heap_owners"].AsArray().Select(share => (string)share["owner"]));
        Assert.Contains("BleLink", bluetooth["heap_owners"].AsArray().Select(share => (string)share["owner"]));

        static JsonNode JsonOf(string image) =>
            JsonNode.Parse(CliRun.Of("budget", "--bpm", "60", "--image", image, "--json", "--profile").Output);
    }

    [TestMethod]
    [DataRow("recorder image has no BLE", "--bpm", "60", "--image", "recorder", "--ble")]
    [DataRow("bluetooth", "--bpm", "60", "--image", "radio")]
    [DataRow("either a recording or --bpm")]
    [DataRow("either a recording or --bpm", "ecg.csv", "--bpm", "60")]
    [DataRow("--bpm must be from 20 to 300", "--bpm", "900")]
    [DataRow("--instruction-us takes a positive number", "--bpm", "60", "--instruction-us", "NaN")]
    [DataRow("--sps must be 250 or 500", "--bpm", "60", "--sps", "360")]
    public void BadArgumentsGetOneLine(string message, params string[] args)
    {
        CliRun run = CliRun.Of(["budget", .. args]);

        Assert.AreEqual(1, run.ExitCode);
        Assert.Contains(message, Assert.ContainsSingle(run.Error.Trim().Split('\n')));
    }

    [TestMethod]
    public void ARecordingTooShortToCountIsRefused()
    {
        using IRecording recording = (SyntheticEcg.Base with { Seconds = 0.2 }).Open();

        Assert.Contains("too short", Assert.ThrowsExactly<HolterException>(() => BudgetRun.Measure(recording, new())).Message);
    }
}
