using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Holter.Analysis;
using Holter.Datasets.Synthetic;
using Holter.Reports;
using Holter.Reports.Page;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Reports;

/// <summary>From samples or a capture to the page.</summary>
[TestClass]
public sealed class ReportTests : IDisposable
{
    private const string Script = "NNNNNNNNNNNNNNNNNNNNVNNNNNNNNNNNNNNNVVVVNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNN";

    /// <summary>75 bpm, with one ventricular beat, a run of four at 150 bpm, and a pause of 3 s.</summary>
    private static readonly SyntheticEcg Eventful = SampleFiles.Scripted(Script, 65, (60, 3));

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("ecg.csv", true)]
    [DataRow("ecg.holter", true)]
    [DataRow("ecg.holter", false)]
    public void EveryInputGivesTheSameFindings(string name, bool hasWaveform)
    {
        var run = CliRun.Of("report", SampleFiles.Write(_scratch.PathOf(name), Eventful, hasWaveform), "--out", "-");

        Assert.AreEqual((0, ""), (run.ExitCode, run.Error));
        string text = TextOf(run.Output);
        string[] findings =
        [
            "Beats 80 good", "Ventricular beats 5", "1 single, first at 0:00:16", "longest: 4 beats at 150 bpm", "longest: 3.0 s",
            "RR 800 ms", "not a medical device", "Often missed: supraventricular beats", "Not looked for: heart block",
        ];
        foreach (string finding in findings)
        {
            Assert.Contains(finding, text);
        }

        Assert.MatchesRegex("Findings Ventricular tachycardia .* Pause of 2 s .* Ventricular ectopy", text);
        Assert.Contains(hasWaveform ? "Ventricular tachycardia 1 of 1 shown" : "There are no strips", text);
        string[] links = [.. Regex.Matches(run.Output, "<a href=\"#([^\"]*)").Select(link => link.Groups[1].Value)];
        Assert.AreEqual(hasWaveform, links.Length >= 6);
        Assert.IsTrue(links.All(id => Regex.Count(run.Output, $" id=\"{id}\"") == 1));
    }

    [TestMethod]
    public void TheMedianBeatHasTheTrueHeightAndIntervalsDespiteNoise()
    {
        var ecg = SyntheticEcg.Base with { MuscleMv = 0.02, WanderMv = 0.3, HumMv = 0.2, Labels = "NNNNNNV" };

        var beat = new Report(Analyse(ecg.Open)).MedianBeat;

        var truth = BeatIntervals.Of(ecg.Truth().ElementAt(2).Waves, 1000);
        Assert.AreEqual(1, beat.Trace.At(0) - beat.Trace.At(-0.3), 0.08);
        Assert.AreEqual(truth.PrMs.Value, beat.Intervals.PrMs.Value, 35);
        Assert.AreEqual(truth.QrsMs.Value, beat.Intervals.QrsMs.Value, 35);
        Assert.AreEqual(truth.QtcMs.Value, beat.Intervals.QtcMs.Value, 35);
    }

    [TestMethod]
    public void MissingSamplesAreAGapAndNoPause()
    {
        double[] samples = SyntheticEcg.Base.Samples();
        Array.Fill(samples, double.NaN, 5000, 2500);

        var report = new Report(Analyse(() => new MemoryRecording(samples, 250)));

        Assert.AreEqual(10, report.UnreadableCauses().Single(each => each.Cause == "no data").Seconds, 1e-6);
        Assert.IsInRange(42, 50, report.Total.ReadableSeconds);
        Assert.AreEqual((0, 60), (report.Total.Episodes(EpisodeKind.Pause), Math.Round(report.Total.Rate.Lowest.Value.Bpm)));
        Assert.Contains("of the time could not be read", PageOf(report.Input));
    }

    [TestMethod]
    public void AFlatStretchGetsAStripSinceItCouldBeAPause()
    {
        double[] samples = SyntheticEcg.Base.Samples();
        Array.Fill(samples, 0, 5000, 5000);

        var report = new Report(Analyse(() => new MemoryRecording(samples, 250)));

        Assert.Contains(strip => strip.Finding.Span.Contains(30) && strip.IsRequired, report.Strips);
    }

    [TestMethod]
    public void BytesLostFromACaptureAreAGapAndNoPause()
    {
        byte[] whole = File.ReadAllBytes(SampleFiles.Write(_scratch.PathOf("ecg.holter"), SyntheticEcg.Base));
        var capture = new Holter.Formats.Captures.Capture(
            "ecg.holter", () => new MemoryStream([.. whole[..(whole.Length / 3)], .. whole[(whole.Length * 2 / 3)..]]));

        var report = new Report(ReportInput.Of(AnalysedInput.Of(capture)));

        Assert.AreEqual(21, report.UnreadableCauses().Single(each => each.Cause == "no data").Seconds, 2);
        Assert.AreEqual((0, 60), (report.Total.Episodes(EpisodeKind.Pause), Math.Round(report.Total.Rate.MeanBpm.Value)));
    }

    [TestMethod]
    [DataRow(0.0, 15_000)]
    [DataRow(double.NaN, 15_000)]
    [DataRow(0.3, 1)]
    public void WithNoGoodBeatThePageCannotTellAndGivesNoFigure(double millivolts, int sampleCount)
    {
        string page =
            PageOf(Analyse(() => new MemoryRecording([.. Enumerable.Repeat(millivolts, sampleCount)], 250)));

        string text = TextOf(page);
        foreach (string figure in new[] { "Mean heart rate", "AF burden", "Ventricular beats", "QT" })
        {
            Assert.Contains($"{figure} cannot tell", text);
        }

        Assert.Contains("variability Withheld", text);
        Assert.DoesNotContain("Not found", text);
        Assert.DoesNotMatchRegex(new Regex("NaN|Infinity|∞"), page);
    }

    [TestMethod]
    public void TheJsonHoldsTheFiguresOfARangeOfTimeByTheGivenLimits()
    {
        string input = SampleFiles.Write(_scratch.PathOf("ecg.holter"), Eventful);
        JsonNode Json(params string[] more) => JsonNode.Parse(CliRun.Of(["report", input, "--json", .. more]).Output);
        static string Kinds(JsonNode json) => string.Join(' ', json["episodes"].AsArray().Select(episode => episode["kind"]));

        JsonNode whole = Json(), part = Json("--start", "2026-03-14T23:59:40+01:00", "--from", "00:00:20", "--to", "1m");

        Assert.AreEqual((null, 0.0, 80), (whole["start"], (double)whole["af_burden_percent"], (int)whole["good_beats"]));
        Assert.AreEqual("vt pause", Kinds(whole));
        Assert.AreEqual((0.0, null), ((double)whole["hrv"]["rmssd_ms"], whole["hrv"]["sdann_ms"]));
        Assert.AreEqual(
            ("2026-03-15T00:00:20+01:00", 20.0, "pause"), ((string)part["start"], (double)part["duration_s"], Kinds(part)));
        Assert.AreEqual(75, (double)Json("--from", "0:00:02", "--to", "15")["mean_bpm"], 0.1);
        Assert.AreEqual("vt", Kinds(Json("--pause", "3.5")));
        Assert.StartsWith("bradycardia", Kinds(Json("--bradycardia", "80")));
    }

    [TestMethod]
    [DataRow("no samples in that range", "--from", "1h")]
    [DataRow("earlier than --to", "--from", "3s", "--to", "2s")]
    [DataRow("--to takes a time", "--to", "noon")]
    [DataRow("must lie below", "--bradycardia", "120")]
    [DataRow("--pause must be from 1 to 60", "--pause", "2000")]
    [DataRow("writes no PDF", "--json", "--out", "x.pdf")]
    public void ABadOptionIsNamed(string cause, params string[] options)
    {
        string input = SampleFiles.Write(_scratch.PathOf("ecg.csv"), SyntheticEcg.Base with { Seconds = 5 });

        var run = CliRun.Of(["report", input, .. options]);

        Assert.AreEqual((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [TestMethod]
    public void BeatTimesAloneGiveNoAssuranceOfWhatTheyCannotShow()
    {
        var events = RhythmStage.Events(Enumerable.Range(1, 100).Select(second => new BeatRow(second)));
        var input = new AnalysedInput(new("rr", "", 1000), EventOrigin.BeatList, events, null) { HasWaveform = false };

        string text = TextOf(PageOf(ReportInput.Of(input)));

        Assert.Contains("Ventricular beats cannot tell", text);
        Assert.Contains("Not looked for: ventricular flutter or fibrillation; ventricular tachycardia;", text);
        Assert.Contains("Not found in the readable time: Pause", text);
    }

    [TestMethod]
    public void AFileIsReplacedOnlyWhenAskedAndTheInputNever()
    {
        string input = SampleFiles.Write(_scratch.PathOf("ecg.csv"), SyntheticEcg.Base with { Seconds = 5 });
        string page = _scratch.PathOf("ecg.html");
        File.WriteAllText(page, "mine");

        Assert.Contains("--force", CliRun.Of("report", input, "--out", page).Error);
        Assert.AreEqual(1, CliRun.Of("report", _scratch.PathOf("absent.csv"), "--out", page, "--force").ExitCode);
        Assert.AreEqual("mine", File.ReadAllText(page));
        Assert.Contains("would be lost", CliRun.Of("report", input, "--out", input, "--force").Error);
        Assert.AreEqual(0, CliRun.Of("report", input, "--out", page, "--force").ExitCode);
        Assert.StartsWith("<!doctype html>", File.ReadAllText(page));
    }

    private static ReportInput Analyse(Func<IRecording> open) => ReportInput.Of(AnalysedInput.Of(open));

    private static string PageOf(ReportInput input)
    {
        using var page = new StringWriter();
        ReportPage.Write(page, new Report(input));
        return page.ToString();
    }

    private static string TextOf(string page) => Regex.Replace(page, @"(<style>[^<]*|<[^>]*>|&#160;|\s)+", " ");
}
