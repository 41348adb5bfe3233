using System.Text.Json.Nodes;
using Holter.Formats;

namespace Holter.Tests.Cli;

[TestClass]
public sealed class DetectTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void TheTableGoesToStandardOutputOrToTheFolder()
    {
        var ecg = new SavedEcg(_scratch.PathOf("ecg.txt"));
        string table = CliRun.Of("detect", ecg.Path).Output;
        Assert.AreEqual(
            string.Concat(ecg.Beats().Select(BeatTable.Line).Prepend(BeatTable.Header).Select(line => line + "\n")), table);

        // A second run replaces the first one's table.
        for (int run = 0; run < 2; run++)
        {
            CliRun saved = CliRun.Of("detect", ecg.Path, "--out-dir", _scratch.PathOf("out"));
            Assert.AreEqual((0, "", table), (saved.ExitCode, saved.Output, File.ReadAllText(_scratch.PathOf("out/ecg.csv"))));
        }
    }

    [TestMethod]
    public void ManyInputsShareATableWithAColumnThatNamesThem()
    {
        SavedEcg[] inputs = [new(_scratch.PathOf("a,1.csv")), new(_scratch.PathOf("b.csv"))];
        CliRun run = CliRun.Of("detect", inputs[0].Path, inputs[1].Path);
        string[] lines = run.Output.TrimEnd().Split('\n');
        Assert.HasCount(1 + (2 * inputs[0].Beats().Length), lines);
        Assert.EndsWith(",t_offset_s,input,good_interval", lines[0]);
        Assert.EndsWith($",\"{inputs[0].Path}\",0", lines[1]);
        Assert.Contains("[2/2]", run.Error);
        Assert.AreEqual("'=1+1", EventTable.TextCell("=1+1"));
    }

    [TestMethod]
    public void ATableFromBeforeTheNewerColumnsIsStillReplaced()
    {
        var ecg = new SavedEcg(_scratch.PathOf("ecg.csv"));
        string table = Path.Combine(Directory.CreateDirectory(_scratch.PathOf("out")).FullName, "ecg.csv");
        File.WriteAllText(table, BeatTable.Table.FirstColumns + "\n");

        Assert.AreEqual(0, CliRun.Of("detect", ecg.Path, "--out-dir", _scratch.PathOf("out")).ExitCode);
        Assert.EndsWith(",t_offset_s,good_interval", File.ReadLines(table).First());
    }

    [TestMethod]
    public void ABadInputFailsTheRunButNotTheOthers()
    {
        CliRun run = CliRun.Of(
            "detect",
            _scratch.PathOf("absent"),
            new SavedEcg(_scratch.PathOf("b.csv")).Path,
            "--out-dir",
            _scratch.PathOf("out"));
        Assert.AreEqual(1, run.ExitCode);
        Assert.Contains("no such file", run.Error);
        Assert.AreEqual("b.csv", Path.GetFileName(Directory.GetFiles(_scratch.PathOf("out")).Single()));
    }

    [TestMethod]
    [DataRow("absent/mitdb/100", "holter data download mitdb")]
    public void AnInputThatIsNoFileGetsItsRemedy(string input, string remedy) =>
        Assert.Contains(remedy, CliRun.Of("detect", input).Error);

    [TestMethod]
    public void NoTableReplacesAnInputOrAnotherTable()
    {
        var ecg = new SavedEcg(_scratch.PathOf("ecg.csv"));
        Assert.Contains("would be lost", CliRun.Of("detect", ecg.Path, "--out-dir", _scratch.Root).Error);
        Assert.Contains(
            "would share", CliRun.Of("detect", ecg.Path, _scratch.PathOf("ecg.edf"), "--out-dir", _scratch.PathOf("out")).Error);
        Assert.StartsWith("time,II", File.ReadAllText(ecg.Path));
    }

    [TestMethod]
    [DataRow("--rate", "NaN", "--rate takes")]
    [DataRow("--rate", "512,5", "--rate takes")]
    [DataRow("--units", "mmHg", "--units takes")]
    [DataRow("--method", "magic", "one of: device")]
    [DataRow("--lead", "V9", "one of: 0 'II'")]
    [DataRow("--speed", "2", "no option --speed")]
    public void ABadFlagGetsOneLineAndNoTable(string flag, string value, string cause)
    {
        CliRun run = CliRun.Of("detect", new SavedEcg(_scratch.PathOf("ecg.csv")).Path, flag, value);
        Assert.AreEqual((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error.TrimEnd().Split('\n').Single());
    }

    [TestMethod]
    public void AWrongRateShowsInTheHeartRate()
    {
        File.WriteAllLines(
            _scratch.PathOf("bare.txt"), new SavedEcg(_scratch.PathOf("ecg.csv"), 360).Millivolts.Select(sample => $"{sample}"));
        Assert.Contains("check --rate", CliRun.Of("detect", _scratch.PathOf("bare.txt"), "--rate", "150").Error);
        Assert.DoesNotContain("--rate", CliRun.Of("detect", _scratch.PathOf("bare.txt"), "--rate", "360").Error);
    }

    [TestMethod]
    public void EvaluatePassesOverRecordsWithoutAnnotations()
    {
        var ecg = new SavedEcg(_scratch.PathOf("ecg.csv"));
        Assert.Contains("no annotated WFDB record", CliRun.Of("evaluate", _scratch.Root).Error);
        CliRun.Of("export", ecg.Path, "--format", "wfdb", "--out-dir", _scratch.Root);
        File.Copy(_scratch.PathOf("ecg.hea"), _scratch.PathOf("bare.hea"));

        CliRun run = CliRun.Of("evaluate", _scratch.Root, "--annotator", "qrs", "--json");
        JsonNode record = JsonNode.Parse(run.Output)!["records"]!.AsArray().Single()!;
        Assert.AreEqual(
            ("ecg", ecg.Beats().Length, 100.0), ((string)record["record"]!, (int)record["tp"]!, (double)record["f1"]!));
        Assert.Contains("without annotations: bare", run.Error);
    }

    [TestMethod]
    public void EvaluateMarksTheTrainingSideAndTotalsDs2Apart()
    {
        string[] lines = CliRun.Of("evaluate", Needs.Database("mitdb"), "--records", "100,101").Output.Split('\n');
        string BeatsOf(string row) =>
            lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).First(cells => cells[0] == row)[1];
        Assert.AreEqual(("2273", "1865", "4138", "2273"), (BeatsOf("100"), BeatsOf("101*"), BeatsOf("Total"), BeatsOf("DS2")));
    }
}
