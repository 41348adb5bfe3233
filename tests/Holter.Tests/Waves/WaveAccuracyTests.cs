using System.Text.Json.Nodes;
using Holter.Analysis;
using Holter.Formats;
using Holter.Formats.Wfdb;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Waves;

/// <summary>Floors under the figures of docs/waves.md, mostly on records that no model was trained on.</summary>
[TestClass]
public sealed class WaveAccuracyTests
{
    // Each mark's least F1 at 150 ms and at 20 ms, and its greatest SD. Training again moves the P figures by about a point.
    private static readonly (string Mark, double F1, double TightF1, double SdMs)[] Limits =
    [
        ("p_onset", 95.5, 91.3, 13.5),
        ("p_peak", 95.5, 94.6, 6),
        ("p_offset", 95.5, 92.2, 9),
        ("qrs_onset", 99, 95, 8.8),
        ("r_peak", 99.5, 92, 14.8),
        ("qrs_offset", 99.5, 90.7, 11.5),
        ("t_peak", 98.4, 95, 17),
        ("t_offset", 98, 89.6, 17.2),
    ];

    [TestMethod]
    [DataRow("")]
    [DataRow("--sps 250")]
    public void LeadIIKeepsItsAccuracy(string flags)
    {
        JsonNode test = Evaluate(flags);

        Assert.AreEqual(40, (int)test["records"]!);
        foreach ((string mark, double f1, double tightF1, double sdMs) in Limits)
        {
            Assert.IsGreaterThanOrEqualTo(f1, Figure(test, mark, "f1"), mark);
            Assert.IsGreaterThanOrEqualTo(tightF1, Figure(test, mark, "f1_20ms"), mark);
            Assert.IsLessThanOrEqualTo(sdMs, Figure(test, mark, "sd_error_ms"), mark);
            Assert.AreEqual(0, Figure(test, mark, "mean_error_ms"), 5, mark);
        }
    }

    /// <summary>The models have learnt from these records, whose cross-validated figures are much the same.</summary>
    [TestMethod]
    public void HolterTapesKeepTheirWaves()
    {
        JsonNode total = JsonNode.Parse(CliRun.Of("evaluate", Needs.Database("qtdb"), "--json").Output)!["waves"]!["total"]!;

        Assert.IsGreaterThanOrEqualTo(97.5, Figure(total, "p_peak", "sensitivity"));
        Assert.IsGreaterThanOrEqualTo(98, Figure(total, "t_peak", "sensitivity"));
        Assert.IsGreaterThanOrEqualTo(76, Figure(total, "t_offset", "sensitivity"));
        Assert.IsLessThanOrEqualTo(32, Figure(total, "t_offset", "sd_error_ms"));
    }

    [TestMethod]
    public void EveryLeadIsDelineated()
    {
        JsonNode test = Evaluate("--lead all");

        Assert.HasCount(12, test["by_lead"]!.AsObject());
        foreach ((string lead, JsonNode? figures) in test["by_lead"]!.AsObject())
        {
            Assert.IsGreaterThanOrEqualTo(87.5, Figure(figures!, "p_peak", "f1"), lead);
            Assert.IsGreaterThanOrEqualTo(96.5, Figure(figures!, "t_peak", "f1"), lead);
        }

        JsonNode fibrillation = test["by_rhythm"]!["Atrial fibrillation"]!;
        Assert.IsLessThanOrEqualTo(0.1 * Figure(fibrillation, "r_peak", "reference_marks"), Figure(fibrillation, "p_peak", "fp"));
    }

    /// <summary>No model has seen these records, whose amplitudes are a Holter's own.</summary>
    [TestMethod]
    [DataRow("100", "(N", 95, 100)]
    [DataRow("103", "(N", 95, 100)]
    [DataRow("210", "(AFIB", 0, 10)]
    [DataRow("221", "(AFIB", 0, 10)]
    public void AHolterLeadHasPInSinusRhythmAndNotInFibrillation(string record, string rhythm, int leastPercent, int mostPercent)
    {
        string path = Path.Combine(Needs.Database("mitdb"), record);
        using IRecording recording = Recording.Open(path);
        WfdbAnnotation[] changes = [.. WfdbAnnotations.Read(WfdbHeader.Read(path)).Where(mark => mark.Symbol == '+')];
        BeatRow[] rows = [.. new DeviceMethod().Detect(recording)];
        BeatRow[] normal =
        [
            .. rows.Where(row => row.Label == BeatLabel.Normal
                && changes.LastOrDefault(mark => mark.Sample <= row.TimeSeconds * recording.Info.RateHz)?.Aux == rhythm),
        ];

        WaveAssert.InOrder(rows);
        Assert.IsInRange(leastPercent, mostPercent, 100 * normal.Count(row => row.Waves.PPeak is not null) / normal.Length);
    }

    [TestMethod]
    public void TheTablesGiveTheTestSideApart()
    {
        var run = CliRun.Of("evaluate", Needs.Database("ludb"), "--records", "1,5,38");

        Assert.Contains("Waves of all records (3)", run.Output);
        Assert.Contains("Waves of the test side (1)", run.Output);
        Assert.Contains("Atrial fibrillation", run.Output);
    }

    [TestMethod]
    public void EveryLeadNeedsAnnotationsForEach()
    {
        var run = CliRun.Of("evaluate", Needs.Database("mitdb"), "--lead", "all");

        Assert.AreEqual(1, run.ExitCode);
        Assert.Contains("Name one lead", run.Error);
    }

    private static JsonNode Evaluate(string flags)
    {
        string[] more = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var run = CliRun.Of(["evaluate", Needs.Database("ludb"), "--records", "test", "--json", .. more]);
        return JsonNode.Parse(run.Output)!["waves"]!["test"]!;
    }

    private static double Figure(JsonNode figures, string mark, string key) => (double)figures[mark]![key]!;
}
