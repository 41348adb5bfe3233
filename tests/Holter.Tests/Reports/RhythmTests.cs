using Holter.Analysis;
using Holter.Reports;
using Holter.Reports.Rhythm;
using Holter.Reports.Waveform;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Reports;

[TestClass]
public sealed class RhythmTests
{
    private static readonly RecordingInfo Untimed = new("test", "ECG", 250);

    [TestMethod]
    public void OneEarlyBeatSetsNoExtremeAndTheMeanIsOverTime()
    {
        RhythmLog log = Rhythms.Of(
            [.. Enumerable.Repeat(1500.0, 20), .. Enumerable.Repeat(500.0, 60), 250, 750, .. Enumerable.Repeat(500.0, 8)]);

        var rate = HeartRate.Of(log, 0, log.Timeline.End);

        Assert.AreEqual(40, rate.Lowest.Value.Bpm, 1e-6);
        Assert.AreEqual(120, rate.Highest.Value.Bpm, 1e-6);
        Assert.AreEqual(60 * 90 / 65.0, rate.MeanBpm.Value, 1e-6);
    }

    [TestMethod]
    public void NoisyBeatsMakeNoRateEpisodeOrPause()
    {
        double[] steady = [.. Enumerable.Repeat(1000.0, 10)];
        RhythmLog log = Rhythms.Of([.. steady, 200, 200, 200, 3000, .. steady], "NNNNNNNNNNN???NNNNNNNNNNN");

        var rate = HeartRate.Of(log, 0, log.Timeline.End);

        Assert.AreEqual((60, 60), (Math.Round(rate.Lowest.Value.Bpm), Math.Round(rate.Highest.Value.Bpm)));
        Assert.AreEqual(60, rate.MeanBpm.Value, 1e-6);
        Assert.IsEmpty(Finding.In(log));
    }

    [TestMethod]
    public void EctopicBeatsInARowAreCoupletsAndRuns()
    {
        static string Found(string labels, double rrMs, RhythmLimits limits = null) => string.Join(
            ", ",
            Finding.In(Rhythms.Of(Enumerable.Repeat(rrMs, labels.Length - 1), labels, limits))
                .OrderBy(finding => finding.From).Select(finding => $"{finding.Kind} {finding.BeatCount}"));

        Assert.AreEqual(
            "VentricularSingle 1, VentricularCouplet 2, VentricularRun 4, SupraventricularSingle 1, SupraventricularCouplet 2, "
                + "SupraventricularRun 3, VentricularSingle 1, VentricularRun 3",
            Found("VNVVNVVVVSNSSNSSSN?NVNVVV", 500));
        Assert.AreEqual("VentricularRun 3, EctopicGroup 3", Found("NVVVNNSSSN", 800));
        Assert.AreEqual(
            "EctopicGroup 4, VentricularRun 5",
            Found("NVVVVNVVVVVN", 500, RhythmLimits.Default with { VentricularRunBeats = 5 }));
    }

    [TestMethod]
    public void ALongIntervalThatTheFirmwareDoubtsIsNoPause()
    {
        static IEnumerable<Finding> Found(bool isGood) => Finding.In(RhythmLogBuilder.Build(RhythmStage.Events(
            [new(1), new(2), new(6) { RrMs = 4000, HasGoodInterval = isGood }, new(7), new(8.99)])));

        Assert.AreEqual(new Finding(FindingKind.Pause, 2, 6, 0), Found(true).Single());
        Assert.IsEmpty(Found(false));
    }

    [TestMethod]
    public void BeatsThatALinkLostMakeNoPause()
    {
        var beats = new[] { 1, 2, 6, 7 }.Select(at => new BeatRow(at) { RrMs = 1000, IsGood = true, HasGoodInterval = true });

        RhythmLog log = RhythmLogBuilder.Build(DeviceStream.Of(
            [new RunEvent(0, 250, new Version(), 0, false), .. beats.Select(row => new BeatEvent(row)), new EndEvent(8)]));

        Assert.IsEmpty(Finding.In(log));
        Assert.AreEqual(4, log.Timeline.SecondsOf(Condition.Missing));
        CollectionAssert.AreEqual(new[] { false, true, false, true }, log.Beats.Select(beat => beat.HasGoodInterval).ToArray());
    }

    [TestMethod]
    public void TheTimelineCoversTheRecordingOnce()
    {
        var timeline = new SignalTimeline(
            10, 30, [(12, SignalState.Good), (20, SignalState.LeadOff), (24, SignalState.Good)],
            [new(14, 15, Condition.Missing), new(22, 26, Condition.Missing)]);

        Assert.AreEqual(
            "Noisy 2, Good 2, Missing 1, Good 5, LeadOff 4, Missing 2, Good 4",
            string.Join(", ", timeline.Stretches.Select(stretch => $"{stretch.Condition} {stretch.Seconds}")));
        Assert.AreEqual(3.5, timeline.SecondsOf(Condition.Good, 13.5, 18));
    }

    [TestMethod]
    public void HoursFollowTheClockAndAddUpToTheWhole()
    {
        RhythmLog log = Rhythms.Of(Enumerable.Repeat(1000.0, 7200), "NNNNNNNVVV");
        var info = Untimed with { StartTime = new DateTimeOffset(2026, 3, 14, 22, 45, 0, TimeSpan.FromHours(5.5)) };

        var report = new Report(new ReportInput(info, log, null));

        Assert.AreEqual(
            "22:45:00, 23:00:00, 00:00:00 (day 2)", string.Join(", ", report.Hours.Select(hour => report.Clock.Time(hour.From))));
        Assert.AreEqual(3600, report.Hours[1].GoodBeats);
        Assert.AreEqual((7201, 2160, 720), (report.Total.GoodBeats, report.Total.Ventricular, report.Total.VentricularRuns));
        Assert.AreEqual(
            (7201, 2160, 720),
            (report.Hours.Sum(hour => hour.GoodBeats), report.Hours.Sum(hour => hour.Ventricular),
                report.Hours.Sum(hour => hour.VentricularRuns)));
    }

    [TestMethod]
    public void WhenStripsRunOutTheLongestPauseAndRunStillGetOne()
    {
        string labels =
            string.Concat(Enumerable.Range(0, 300).Select(i => "NNNNNVNNNN" + (i == 222 ? "VVVVVVV" : "VVVNNNN") + "NNN"));
        RhythmLog log =
            Rhythms.Of(Enumerable.Range(1, labels.Length - 1).Select(i => i % 20 != 1 ? 800.0 : i == 3001 ? 3500 : 2100), labels);
        var episodes = Finding.In(log).ToLookup(episode => episode.Kind);

        ILookup<FindingKind, Strip> few = StripPlan.For(episodes, log.Timeline, 9);
        ILookup<FindingKind, Strip> all = StripPlan.For(episodes, log.Timeline, 10_000);

        Assert.AreEqual(9, few.SelectMany(kind => kind).Sum(strip => strip.RowCount));
        Assert.AreEqual(3.5, few[FindingKind.Pause].Max(strip => strip.Findings[0].Seconds), 1e-6);
        Assert.AreEqual(7, few[FindingKind.VentricularRun].Max(strip => strip.Findings[0].BeatCount));
        Assert.IsTrue(episodes.SelectMany(kind => kind).All(episode =>
            all[episode.Kind].Any(strip => strip.From <= episode.From && episode.To <= strip.To)));
    }
}
