using System.Text.Json.Nodes;
using Holter.Analysis;
using Holter.Formats;
using Holter.Formats.Wfdb;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Waves;

/// <summary>Floors under the figures of docs/waves.md, on LUDB records that no model was trained on.</summary>
[TestClass]
public sealed class WaveAccuracyTests
{
    // The targets, but for P and for R at 20 ms, which fall short. A new seed moves P by about a point.
    private static readonly (string, double, double)[] PeakFloors =
        [("p_peak", 91, 92.5), ("r_peak", 89, 99.7), ("t_peak", 94, 98.5)];

    private static readonly (string, double)[] SdCeilings =
        [("p_onset", 16), ("p_offset", 15), ("qrs_onset", 12), ("qrs_offset", 14), ("t_offset", 22)];

    [TestMethod]
    [DataRow("")]
    [DataRow("--sps 250")]
    public void LeadIIKeepsItsAccuracy(string flags)
    {
        JsonNode test = Evaluate(flags);

        Assert.AreEqual(40, (int)test["records"]!);
        foreach ((string mark, double tightF1, double f1) in PeakFloors)
        {
            Assert.IsGreaterThanOrEqualTo(tightF1, Figure(test, mark, "f1_20ms"), mark);
            Assert.IsGreaterThanOrEqualTo(f1, Figure(test, mark, "f1"), mark);
        }

        foreach ((string mark, double sdMs) in SdCeilings)
        {
            Assert.IsLessThanOrEqualTo(sdMs, Figure(test, mark, "sd_error_ms"), mark);
            Assert.AreEqual(0, Figure(test, mark, "mean_error_ms"), 6, mark);
            Assert.IsGreaterThanOrEqualTo(mark[0] == 'p' ? 92 : 98.5, Figure(test, mark, "f1"), mark);
        }
    }

    [TestMethod]
    public void EveryLeadIsDelineated()
    {
        JsonNode test = Evaluate("--lead all");

        Assert.HasCount(12, test["by_lead"]!.AsObject());
        foreach ((string lead, JsonNode? figures) in test["by_lead"]!.AsObject())
        {
            Assert.IsGreaterThanOrEqualTo(88, Figure(figures!, "p_peak", "f1"), lead);
            Assert.IsGreaterThanOrEqualTo(95, Figure(figures!, "t_peak", "f1"), lead);
        }

        JsonNode fibrillation = test["by_rhythm"]!["Atrial fibrillation"]!;
        Assert.IsLessThanOrEqualTo(0.1 * Figure(fibrillation, "r_peak", "reference_marks"), Figure(fibrillation, "p_peak", "fp"));
    }

    /// <summary>No wave model has seen a record of this database, whose amplitudes are a Holter's own.</summary>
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
