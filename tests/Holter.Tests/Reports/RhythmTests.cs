using Holter.Analysis;
using Holter.Formats;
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

        var rate = HeartRate.Of(log, log.Span);

        Assert.AreEqual(40, rate.Lowest.Value.Bpm, 1e-6);
        Assert.AreEqual(120, rate.Highest.Value.Bpm, 1e-6);
        Assert.AreEqual(60 * 90 / 65.0, rate.MeanBpm.Value, 1e-6);
    }

    [TestMethod]
    public void NoisyBeatsMakeNoRateEpisodeOrPause()
    {
        double[] steady = [.. Enumerable.Repeat(1000.0, 10)];
        RhythmLog log = Rhythms.Of([.. steady, 200, 200, 200, 3000, .. steady], "NNNNNNNNNNN???NNNNNNNNNNN");

        var rate = HeartRate.Of(log, log.Span);

        Assert.AreEqual((60, 60), (Math.Round(rate.Lowest.Value.Bpm), Math.Round(rate.Highest.Value.Bpm)));
        Assert.AreEqual(60, rate.MeanBpm.Value, 1e-6);
        Assert.IsEmpty(EctopicGroup.In(log));
        Assert.IsEmpty(log.Of(EpisodeKind.Pause));
    }

    [TestMethod]
    public void EctopicBeatsInARowAreCoupletsAndRuns()
    {
        static string Found(string labels, double rrMs, RhythmLimits limits = null)
        {
            RhythmLog log = Rhythms.Of(Enumerable.Repeat(rrMs, labels.Length - 1), labels, limits);
            var runs = log.Episodes.Where(each => each.Kind.RunLabel() is not null);
            return string.Join(' ', EctopicGroup.In(log).Select(group => $"{BeatTable.Symbol(group.Label)}{group.BeatCount}")
                .Concat(runs.Select(run => $"{EpisodeWords.Symbol(run.Kind)}{run.BeatCount}")));
        }

        Assert.AreEqual("V1 V2 S1 S2 V1 vt4 svt3 vt3", Found("VNVVNVVVVSNSSNSSSN?NVNVVV", 500));
        Assert.AreEqual("S3 idioventricular3", Found("NVVVNNSSSN", 800));
        Assert.AreEqual("V4 vt5", Found("NVVVVNVVVVVN", 500, RhythmLimits.Default with { VentricularRunBeats = 5 }));
    }

    [TestMethod]
    public void ALongIntervalThatTheFirmwareDoubtsIsNoPause()
    {
        static IEnumerable<EpisodeEvent> Pauses(bool isGood) => RhythmLogBuilder.Build(RhythmStage.Events(
            [new(1), new(2), new(6) { RrMs = 4000, HasGoodInterval = isGood }, new(7), new(8.99)])).Of(EpisodeKind.Pause);

        Assert.AreEqual(new Stretch(2, 6), Pauses(true).Single().Span);
        Assert.IsEmpty(Pauses(false));
    }

    [TestMethod]
    public void BeatsThatALinkLostMakeNoPause()
    {
        var beats = new[] { 1, 2, 6, 7 }.Select(at => new BeatRow(at) { RrMs = 1000, IsGood = true, HasGoodInterval = true });

        RhythmLog log = RhythmLogBuilder.Build(DeviceStream.Of(
            [new RunEvent(0, 250, new Version(), 0, false), .. beats.Select(row => new BeatEvent(row)), new EndEvent(8)]));

        Assert.IsEmpty(log.Of(EpisodeKind.Pause));
        Assert.IsTrue(log.TimeOf(EpisodeKind.Unreadable).Contains(4));
        CollectionAssert.AreEqual(new[] { false, true, false, true }, log.Beats.Select(beat => beat.HasGoodInterval).ToArray());
    }

    [TestMethod]
    public void HoursFollowTheClockAndAddUpToTheWhole()
    {
        RhythmLog log = Rhythms.Of(Enumerable.Repeat(1000.0, 7200), "NNNNNNNVVV");
        var info = Untimed with { StartTime = new DateTimeOffset(2026, 3, 14, 22, 45, 0, TimeSpan.FromHours(5.5)) };

        var report = new Report(new ReportInput(info, log, null));

        Assert.AreEqual(
            "22:45:00, 23:00:00, 00:00:00 (day 2)",
            string.Join(", ", report.Hours.Select(hour => report.Clock.Time(hour.Span.StartSeconds))));
        Assert.AreEqual(3600, report.Hours[1].GoodBeats);
        foreach (IReadOnlyList<SpanSummary> spans in new[] { report.Hours, [report.Total] })
        {
            Assert.AreEqual(7201, spans.Sum(span => span.GoodBeats));
            Assert.AreEqual(2160, spans.Sum(span => span.Beats(BeatLabel.Ventricular)));
            Assert.AreEqual(720, spans.Sum(span => span.Runs(BeatLabel.Ventricular)));
        }
    }

    [TestMethod]
    public void EveryFibrillationAndTheWorstOfEachKindGetAStripBeforeAnySingleBeat()
    {
        EpisodeEvent[] episodes =
        [
            .. Enumerable.Range(1, 9).Select(i => new EpisodeEvent(EpisodeKind.VentricularFibrillation, 100 * i, (100 * i) + 4)),
            .. Enumerable.Range(1, 9).Select(i =>
                new EpisodeEvent(EpisodeKind.VentricularTachycardia, (100 * i) + 50, (100 * i) + 52 + (i / 9.0))
                {
                    MeanBpm = 200 - i,
                }),
        ];
        var beats = Enumerable.Range(1, 1000).Select(i => new BeatRow(i) { Label = i % 9 == 0 ? BeatLabel.Ventricular : null });
        RhythmLog log = RhythmLogBuilder.Build(RhythmStage.Events(beats).Concat(episodes));
        var findings = new Findings(new SinusIntervals(log), new HeartRate(null, null, null));
        string Planned(int? rows) => string.Join(
            ", ", StripPlan.For(findings.All, log.Span, rows).CountBy(strip => strip.Group.Title).Select(each => each.Value));

        Assert.AreEqual("9, 2, 1", Planned(0));
        Assert.AreEqual("9, 4, 1, 4", Planned(null));
        Assert.MatchesRegex(@"^9, 9, 1, 1\d\d$", Planned(10_000));
        Assert.HasCount(20, StripPlan.For(findings.All, log.Span, 20).SelectMany(strip => strip.Rows));
        CollectionAssert.AreEqual(
            new[] { ("longest", 950.0), ("fastest", 150) },
            findings.Episodes[EpisodeKind.VentricularTachycardia].Ranked.Take(2)
                .Select(finding => (finding.Distinction, finding.Span.StartSeconds)).ToArray());
    }
}
