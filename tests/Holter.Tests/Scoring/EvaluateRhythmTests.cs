using System.Text.Json.Nodes;
using Holter.Datasets.Annotations;
using Holter.Datasets.Synthetic;
using Holter.Formats.Wfdb;

namespace Holter.Tests.Scoring;

/// <summary>The rhythm figures from the command line, on records that the tests write.</summary>
[TestClass]
public sealed class EvaluateRhythmTests : IDisposable
{
    private const int RateHz = 360;

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void BeatTimesAloneAreScoredAgainstTheAnnotatedRhythms()
    {
        // A beat each second, but for a run at 180 bpm from 20 s to 30 s. The reference has a second run, which is missed.
        WriteBeatsAndRhythms();

        JsonNode result = Evaluate("--beats", "qrs");

        JsonNode fast = result["fast_ventricular"]!["total"]!;
        Assert.AreEqual(
            (2, 1, 0), ((int)fast["reference_episodes"]!, (int)fast["found_episodes"]!, (int)fast["false_episodes"]!));
        Assert.AreEqual(8, (double)fast["unflagged_s"]!, 1);
        Assert.IsInRange(0.5, 10, (double)fast["delay_longest_s"]!);
        Assert.AreEqual(1, (int)result["episodes"]!["total"]!["vt"]!);
        Assert.IsNull(result["total"]!["sensitivity"]);
    }

    [TestMethod]
    public void TheRhythmTablesListRecordsOnlyWhenAsked()
    {
        WriteBeatsAndRhythms();

        Assert.Contains("Fast ventricular", CliRun.Of("evaluate", _scratch.Root, "--beats", "qrs").Output);
        Assert.DoesNotContain("\nr ", CliRun.Of("evaluate", _scratch.Root, "--beats", "qrs").Output);
        Assert.Contains("\nr ", CliRun.Of("evaluate", _scratch.Root, "--beats", "qrs", "--by-record").Output);
    }

    [TestMethod]
    [DataRow("", "--beats qrs")]
    [DataRow("--beats xyz", "r.xyz does not exist")]
    [DataRow("--beats qrs --sps 250", "runs no detector")]
    [DataRow("--beats qrs --samples 0", "whole number above 0")]
    public void AWrongRequestNamesItsCause(string flags, string cause)
    {
        WriteBeatsAndRhythms();

        var run = CliRun.Of(["evaluate", _scratch.Root, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.AreEqual((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [TestMethod]
    public void StripsAreScoredByTheirLabels()
    {
        Export("one");
        Export("two");
        File.WriteAllText(_scratch.PathOf(StripLabels.FileName), "one,N\ntwo,A\n");

        JsonNode strips = Evaluate()["af_strips"]!["total"]!;

        // Both are in sinus rhythm, so the one that is labelled otherwise is a miss.
        Assert.AreEqual((0, 0, 1), ((int)strips["tp"]!, (int)strips["fp"]!, (int)strips["fn"]!));
    }

    [TestMethod]
    public void OnlyTheFirstSamplesAreScoredWhenAsked()
    {
        Export("one");

        JsonNode total = Evaluate("--annotator", "qrs", "--samples", "2500")["total"]!;

        Assert.AreEqual((10, 10, 0), ((int)total["reference_beats"]!, (int)total["tp"]!, (int)total["fp"]!));
    }

    [TestMethod]
    public void TheAverageCountsEachRecordAlikeAndDs2IsAlsoGivenWithout232()
    {
        var run = CliRun.Of("evaluate", Needs.Database("mitdb"), "--records", "100,232", "--json");
        JsonNode result = JsonNode.Parse(run.Output)!;
        double[] own = [.. result["records"]!.AsArray().Select(record => (double)record!["s_sensitivity"]!)];

        Assert.AreEqual(own.Average(), (double)result["ds2_average"]!["s_sensitivity"]!, 0.001);
        Assert.AreEqual(own[0], (double)result["ds2_without_232"]!["s_sensitivity"]!);
    }

    private static WfdbAnnotation Rhythm(int second, string label) => new(second * RateHz, '+') { Aux = label };

    private void WriteBeatsAndRhythms() => WfdbPrograms.WriteRecord(
        _scratch,
        [Rhythm(20, "(VT"), Rhythm(30, "(N"), Rhythm(50, "(VT"), Rhythm(58, "(N")],
        Enumerable.Range(3, 200).Where(third => third % 3 == 0 || third is > 60 and < 90)
            .Select(third => new WfdbAnnotation(third * RateHz / 3, third is >= 60 and <= 90 ? 'V' : 'N')));

    private void Export(string name)
    {
        string path = _scratch.PathOf($"{name}.txt");
        double[] samples = (SyntheticEcg.Base with { Seconds = 20 }).Samples();
        File.WriteAllLines(path, samples.Select(mv => FormattableString.Invariant($"{mv:F3}")));
        var run = CliRun.Of("export", path, "--rate", "250", "--units", "mV", "--format", "wfdb", "--out-dir", _scratch.Root);
        Assert.AreEqual(0, run.ExitCode, run.Error);
    }

    private JsonNode Evaluate(params string[] flags)
    {
        var run = CliRun.Of(["evaluate", _scratch.Root, "--json", .. flags]);
        Assert.AreEqual(0, run.ExitCode, run.Error);
        return JsonNode.Parse(run.Output)!;
    }
}
