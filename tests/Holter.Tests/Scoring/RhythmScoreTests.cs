using Holter.Datasets.Annotations;
using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Scoring.Rhythm;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Scoring;

[TestClass]
public sealed class RhythmScoreTests
{
    private const EpisodeKind Af = EpisodeKind.AtrialFibrillation;
    private const EpisodeKind Vt = EpisodeKind.VentricularTachycardia;
    private const EpisodeKind Vf = EpisodeKind.VentricularFibrillation;

    [TestMethod]
    public void OneLongEpisodeFindsTwoAndFlutterCountsAsAf()
    {
        RhythmScore score = Score(
            [(10, "(AFIB"), (20, "(N"), (30, "(AFIB"), (40, "(N"), (60, "(AFL"), (70, "(N")],
            new(Af, 15, 35), new(Af, 60, 70), new(Af, 90, 95));
        Assert.AreEqual(new OverlapCounts(3, 3, 3, 2), score.AtrialFibrillationOrFlutter.Episodes);
        Assert.AreEqual(new OverlapCounts(30, 20, 35, 20), score.AtrialFibrillationOrFlutter.Seconds);
        Assert.AreEqual(new OverlapCounts(2, 2, 3, 1), score.AtrialFibrillation.Episodes);
    }

    [TestMethod]
    public void DangerousTimeIsUnflaggedUnlessItIsFoundOrUnreadable()
    {
        EpisodeScore score = Score(
            [(10, "(VT"), (14, "(VF"), (30, "(N"), (50, "(VT"), (53, "(N"), (80, "(VFL")],
            new(Vt, 12, 15) { ReportedSeconds = 17 },
            new(Vf, 15, 20) { ReportedSeconds = 19 },
            new(EpisodeKind.Unreadable, 18, 26),
            new(EpisodeKind.Tachycardia, 80, 100)).FastVentricular;
        Assert.AreEqual(new OverlapCounts(2, 1, 1, 1), score.Episodes);
        Assert.AreEqual(2 + 4 + 3 + 20, score.UnflaggedSeconds);
        Assert.AreEqual((7.0, 7.0), (score.MedianDelaySeconds, score.LongestDelaySeconds));
    }

    [TestMethod]
    public void AVtOnAnnotatedBeatsAloneIsTrueAndAVfThereIsFalse()
    {
        EpisodeEvent[] episodes = [new(Vt, 10, 12), new(Vt, 50, 52), new(Vf, 11, 20)];
        EpisodeCounts counts = new RhythmScore(new ReferenceRhythm([], 1, 100), new(new Stretch(10, 12)), episodes).Counts;
        Assert.AreEqual((2, 1, 1), (counts.Vt.Reported, counts.Vt.False, counts.Vf.False));
    }

    [TestMethod]
    [DataRow(50, false)]
    [DataRow(51, true)]
    public void AStripIsAfWhereEpisodesCoverOverHalfOfIt(int seconds, bool isAf) =>
        Assert.AreEqual(isAf, Score([], new(Af, 0, 20), new(Af, 30, seconds + 10)).IsMostlyAtrialFibrillation);

    [TestMethod]
    public void ARunIsFoundOnlyByOneOfItsClassOrLonger()
    {
        RunScore score = RunScore.Of(
            Runs("NVVNNVVVVVNNVFVNNVVVVVVVNNNN"),
            Runs("NVVVNVVNVVNNVVVNNVVVNVVVNNVV"));
        Assert.AreEqual(new RunScore(new(1, 1, 3, 2), new(2, 1, 4, 3), new(1, 0, 0, 0)), score);
    }

    private static EctopicRuns Runs(string symbols) => EctopicRuns.Ventricular(new BeatSeries(
        ReferenceBeats.From(symbols.Select((symbol, second) => new WfdbAnnotation(1000 * second, symbol)), 1000)));

    private static RhythmScore Score((int Second, string Label)[] rhythms, params EpisodeEvent[] episodes) => new(
        new ReferenceRhythm([.. rhythms.Select(each => new WfdbAnnotation(each.Second, '+') { Aux = each.Label })], 1, 100),
        new(),
        episodes);
}
