using System.Text;
using System.Text.RegularExpressions;
using Holter.Analysis;
using Holter.Datasets.Synthetic;
using Holter.Reports;
using Holter.Reports.Page;
using Holter.Reports.Rhythm;
using Holter.Signals;

namespace Holter.Tests.Reports;

/// <summary>From samples or a capture to the page.</summary>
[TestClass]
public sealed class ReportTests : IDisposable
{
    private const string Script = "NNNNNNNNNNNNNNNNNNNNVNNNNNNNNNNNNNNNVVVVNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNN";

    /// <summary>75 bpm, with one ventricular beat, a run of four at 150 bpm, and a pause of 3 s.</summary>
    private static readonly SyntheticEcg Eventful = SyntheticEcg.Base with
    {
        Seconds = 65,
        MuscleMv = 0.01,
        Labels = Script,
        BeatSeconds = [.. Script.Select((_, beat) => 0.5 + Enumerable.Range(1, beat).Sum(SecondsBefore))],
    };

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
            "Good beats 80", "Ventricular beats 5", "Singles 1", "Longest run 4 beats", "Longest pause 3.00 s", "RR 800 ms",
            "not a medical device",
        ];
        foreach (string finding in findings)
        {
            Assert.Contains(finding, text);
        }

        Assert.AreEqual(hasWaveform ? 5 : 0, Regex.Count(run.Output, "<figure>"));
        Assert.Contains(hasWaveform ? "Ventricular runs 1 of 1 shown" : "There are no strips", text);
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

        Assert.AreEqual(10, report.Log.Timeline.SecondsOf(Condition.Missing), 1e-6);
        Assert.IsInRange(42, 50, report.Total.AnalysableSeconds);
        Assert.AreEqual((0, 60), (report.Total.Pauses, Math.Round(report.Total.Rate.Lowest.Value.Bpm)));
    }

    [TestMethod]
    public void AFlatStretchGetsAStripSinceItCouldBeAPause()
    {
        double[] samples = SyntheticEcg.Base.Samples();
        Array.Fill(samples, 0, 5000, 5000);

        var report = new Report(Analyse(() => new MemoryRecording(samples, 250)));

        Assert.IsInRange(18, 33, report.Examples.Single(example => example.Caption.Contains("flat line")).Strip.From);
    }

    [TestMethod]
    public void BytesLostFromACaptureAreAGapAndNoPause()
    {
        byte[] whole = File.ReadAllBytes(SampleFiles.Write(_scratch.PathOf("ecg.holter"), SyntheticEcg.Base));
        var capture = new Holter.Formats.Captures.Capture(
            "ecg.holter", () => new MemoryStream([.. whole[..(whole.Length / 3)], .. whole[(whole.Length * 2 / 3)..]]));

        var report = new Report(ReportInput.Of(AnalysedInput.Of(capture)));

        Assert.AreEqual(21, report.Log.Timeline.SecondsOf(Condition.Missing), 2);
        Assert.AreEqual((0, 60), (report.Total.Pauses, Math.Round(report.Total.Rate.MeanBpm.Value)));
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
        foreach (string figure in new[] { "Mean heart rate", "Minimum", "Ventricular beats", "Pauses", "SDNN", "LF", "QT" })
        {
            Assert.Contains($"{figure} cannot tell", text);
        }

        Assert.DoesNotMatchRegex(new Regex("NaN|Infinity|∞"), page);
    }

    // Noise at the highest rate drawn makes the longest traces, and scattered intervals the fullest Poincaré plot.
    [TestMethod]
    public void ADayWithTensOfThousandsOfEctopicBeatsStaysUnderFiveMegabytes()
    {
        var random = new Random(1);
        RhythmLog log = Rhythms.Of(
            Rhythms.Following(_ => 300 + (random.Next(1000) == 0 ? 2000 : random.Next(700)), 86_400), "NNNNVNNSNNVVNSSNVVVNSSS");

        string page = PageOf(new ReportInput(new RecordingInfo("day", "ECG", 360), log, () => new EndlessNoise()));

        Assert.IsLessThan(5_000_000, Encoding.UTF8.GetByteCount(page));
        Assert.IsGreaterThan(50_000, log.Beats.Count(beat => beat.Label != NanoHolter.Analysis.BeatLabel.Normal));
        Assert.MatchesRegex(
            new Regex(@"Single ventricular beats \d+ of \d,\d{3} shown, in \d+ strips, spread over the recording"), TextOf(page));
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

    private static double SecondsBefore(int beat) =>
        beat == 60 ? 3 : Script[beat] == 'V' ? 0.4 : Script[beat - 1] == 'V' ? 1.2 : 0.8;

    private static ReportInput Analyse(Func<IRecording> open) => ReportInput.Of(AnalysedInput.Of(open));

    private static string PageOf(ReportInput input)
    {
        using var page = new StringWriter();
        ReportPage.Write(page, new Report(input));
        return page.ToString();
    }

    private static string TextOf(string page) => Regex.Replace(page, @"(<style>[^<]*|<[^>]*>|&#160;|\s)+", " ");

    private sealed class EndlessNoise : IRecording
    {
        private readonly double[] _noise = (SyntheticEcg.Base with { RateHz = 360, MuscleMv = 2 }).Samples();

        public RecordingInfo Info { get; } = new("day", "ECG", 360);

        public int Read(Span<double> millivolts)
        {
            _noise.AsSpan(0, millivolts.Length).CopyTo(millivolts);
            return millivolts.Length;
        }

        public void Dispose()
        {
        }
    }
}
