using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Analysis;

/// <summary>Ventricular runs, flutter and fibrillation, and the changes of shape that are none of these.</summary>
[TestClass]
internal sealed class VentricularRhythmTests
{
    private const double Onset = 20;

    private static readonly SyntheticEcg Resting = SyntheticEcg.Base with { Bpm = 72, MuscleMv = 0.01, Variability = 0.02 };

    [TestMethod]
    [DataRow(150, 12, -1.3, 250, Route.Detect)]
    [DataRow(150, 12, 1.5, 250, Route.Simulate)]
    [DataRow(110, 60, -1.3, 360, Route.Detect)]
    [DataRow(130, 900, 1.5, 128, Route.Detect)]
    [DataRow(180, 2, -1.3, 500, Route.Detect)]
    [DataRow(210, 30, -2, 250, Route.Simulate)]
    [DataRow(45, 40, -1.3, 250, Route.Detect)]
    [DataRow(90, 30, -1.3, 250, Route.Detect)]
    public void ARunIsOneEpisodeWithAllItsBeats(int bpm, int seconds, double gain, int rateHz, Route route)
    {
        SyntheticEcg ecg = (Resting with { Seconds = seconds + 40, VentricularGain = gain, RateHz = rateHz })
            .WithRun('V', Onset, Onset + seconds, bpm);
        double[] run = [.. ecg.Truth().Where(beat => beat.Label == BeatLabel.Ventricular).Select(beat => beat.TimeSeconds)];
        var outcome = Outcome.Of(TestSignal.Of(ecg), route);

        EpisodeKind kind = bpm < 100 ? EpisodeKind.Idioventricular : EpisodeKind.VentricularTachycardia;
        EpisodeEvent episode = AssertOnly(outcome, kind, run[0], run[^1], bpm > 200 ? 1.5 : 0.6);
        Assert.AreEqual(run.Length, episode.BeatCount, bpm > 200 ? 3 : 1);
        Assert.AreEqual(bpm, episode.MeanBpm!.Value, 2);
    }

    [TestMethod]
    [DataRow(140, 40, 1.5, Route.Detect)]
    [DataRow(140, 40, 1.5, Route.Simulate)]
    [DataRow(165, 300, 0.6, Route.Detect)]
    [DataRow(205, 10, -2, Route.Detect)]
    public void ATachycardiaWithNoBaselineIsOneEpisode(int bpm, int seconds, double heightMv, Route route)
    {
        var outcome = Outcome.Of(Replaced(seconds, time => heightMv * Smooth(time * bpm / 60)), route);

        EpisodeEvent episode = AssertOnly(outcome, EpisodeKind.VentricularTachycardia, Onset, Onset + seconds, 2.5);
        Assert.AreEqual(bpm, episode.MeanBpm!.Value, 0.2 * bpm);
    }

    [TestMethod]
    [DataRow(150, true)]
    [DataRow(190, true)]
    [DataRow(160, false)]
    public void ARecordingMayBeginInATachycardia(int bpm, bool isSmooth)
    {
        TestSignal signal = isSmooth
            ? TestSignal.Of(Resting).Map((time, value) => time < 30 ? Smooth(time * bpm / 60) : value)
            : TestSignal.Of(Resting.WithRun('V', 0, 30, bpm));
        var outcome = Outcome.Of(signal);

        AssertOnly(outcome, EpisodeKind.VentricularTachycardia, 0, 30, 2.5);
        Assert.IsEmpty(outcome.BeatsBetween(33, 60).Where(beat => beat.Label != BeatLabel.Normal));
    }

    [TestMethod]
    public void ATachycardiaOfTwoAlternatingShapesIsNoBigeminy()
    {
        SyntheticEcg ecg = Resting.WithRun('V', Onset, 50, 125);
        double[] down = ecg.Samples();
        double[] up = (ecg with { VentricularGain = 1.3 }).Samples();
        double first = ecg.Truth().First(beat => beat.Label == BeatLabel.Ventricular).TimeSeconds;
        bool IsOdd(double time) => (int)Math.Floor((time - first + 0.08) * 125 / 60) % 2 == 1;
        TestSignal signal = TestSignal.Of(ecg).Map((time, _) => (IsOdd(time) ? up : down)[(int)Math.Round(time * ecg.RateHz)]);

        AssertOnly(Outcome.Of(signal), EpisodeKind.VentricularTachycardia, Onset, 49.5, 1);
    }

    [TestMethod]
    [DataRow(5, 0, 1, 15, Route.Detect)]
    [DataRow(4.5, 0.3, 0.6, 30, Route.Simulate)]
    [DataRow(6, 0.4, 0.25, 120, Route.Detect)]
    [DataRow(5, 0.4, 2, 8, Route.Detect)]
    public void FlutterAndFibrillationGiveNoGoodBeatAndNoRate(double hz, double chaos, double heightMv, int seconds, Route route)
    {
        var outcome = Outcome.Of(Replaced(seconds, time => heightMv * Fibrillation(time, hz, chaos)), route);

        AssertOnly(outcome, EpisodeKind.VentricularFibrillation, Onset, Onset + seconds, 2.5);
        Assert.IsEmpty(outcome.BeatsBetween(Onset + 3, Onset + seconds).Where(beat => beat.IsGood == true));
        Assert.IsEmpty(
            outcome.BeatsBetween(Onset + 0.3, Onset + 3).Where(beat => beat is { IsGood: true, Label: BeatLabel.Normal }));
        Assert.IsEmpty(
            outcome.Events(RhythmEvent.HeartRate).Where(rate => rate.Seconds > Onset + 3 && rate.Seconds < Onset + seconds));
        outcome.AssertEveryBeat(Onset + seconds + 5);
    }

    [TestMethod]
    public void AnAsystoleAfterFibrillationIsAPause()
    {
        TestSignal signal = TestSignal.Of(Resting.WithPause(Onset, 50))
            .Map((time, value) => value + (time is > Onset and < 35 ? Fibrillation(time - Onset, 5, 0.3) : 0));
        EpisodeEvent[] episodes = [.. Outcome.Of(signal).Episodes.Where(episode => episode.Kind != EpisodeKind.Unreadable)];

        CollectionAssert.AreEqual(
            new[] { EpisodeKind.VentricularFibrillation, EpisodeKind.Pause }, episodes.Select(episode => episode.Kind).ToArray());
        Assert.AreEqual(35, episodes[1].Seconds, 2);
    }

    [TestMethod]
    [DataRow(4, 0.2)]
    [DataRow(5, 0.4)]
    [DataRow(6.5, 0.4)]
    public void ATremorThroughWhichTheBeatsGoOnIsNoFibrillation(double hz, double heightMv) => AssertNothingVentricular(
        TestSignal.Of(Resting with { QrsMv = 1.5 })
            .Map((time, value) => value + (time is > Onset and < 45 ? heightMv * Fibrillation(time - Onset, hz, 0.2) : 0)));

    [TestMethod]
    [DataRow(180, QrsShape.QS)]
    [DataRow(150, QrsShape.QRs)]
    [DataRow(220, QrsShape.ROnly)]
    public void ANarrowTachycardiaIsNotVentricular(int bpm, QrsShape shape) => AssertNothingVentricular(
        TestSignal.Of((Resting with { Seconds = 140, Bpm = 92, Shape = shape, RateHz = 377 }).WithRun('S', Onset, 130, bpm)));

    [TestMethod]
    [DataRow(72, 160, QrsShape.QS)]
    [DataRow(55, 140, QrsShape.RS)]
    [DataRow(115, 150, QrsShape.ROnly)]
    public void ABundleBranchBlockThatComesAndGoesIsNoRun(int bpm, int qrsMs, QrsShape shape)
    {
        SyntheticEcg narrow = Resting with { Bpm = bpm, Seconds = 240 };
        var wide = TestSignal.Of(narrow with { QrsMs = qrsMs, Shape = shape, TMv = shape == QrsShape.QS ? 0.4 : -0.3 });

        AssertNothingVentricular(Switched(TestSignal.Of(narrow), wide, wide.Lull(Onset), wide.Lull(200)));
    }

    [TestMethod]
    [DataRow(70, QrsShape.RS)]
    [DataRow(84, QrsShape.QS)]
    public void ABundleBranchBlockThatClearsDuringTwoToOneBlockIsNoRun(int bpm, QrsShape shape)
    {
        SyntheticEcg ecg = Resting with { Bpm = bpm, Seconds = 300 };
        var wide = TestSignal.Of(ecg with { QrsMs = 150, Shape = shape, TMv = -0.3 });

        AssertNothingVentricular(Switched(wide, TestSignal.Of(ecg with { Labels = "NP" }), wide.Lull(60), wide.Lull(240)));
    }

    [TestMethod]
    [DataRow(72, 60)]
    [DataRow(62, 70)]
    public void APacemakerThatTakesOverIsNoRun(int ownBpm, int pacedBpm)
    {
        SyntheticEcg ecg = (Resting with { Bpm = ownBpm }).WithRun('V', Onset, 50, pacedBpm);
        IEnumerable<double> spikes =
            ecg.Truth().Where(beat => beat.Label == BeatLabel.Ventricular).Select(beat => beat.TimeSeconds - 0.07);

        AssertNothingVentricular(TestSignal.Of(ecg).Spiked(3, spikes));
    }

    [TestMethod]
    [DataRow(TestSignal.Synthetic)]
    [DataRow("112")]
    [DataRow("230")]
    public void ElectrodesThatChangePlacesMakeNoRun(string name)
    {
        var signal = TestSignal.Named(name);
        double level = signal.ValueAt(signal.Lull(Onset));

        AssertNothingVentricular(signal.Map(signal.Lull(Onset), 60, value => level - (0.7 * (value - level))));
    }

    /// <summary>A cycle with one steep side and no baseline.</summary>
    private static double Smooth(double cycles) => Math.Sin(Math.Tau * cycles) + (0.25 * Math.Sin(2 * Math.Tau * cycles));

    /// <summary>A wave whose pitch and height wander by the share <paramref name="chaos"/>.</summary>
    private static double Fibrillation(double time, double hz, double chaos) =>
        (1 + (chaos * Math.Sin(2.3 * time)))
        * Math.Sin((Math.Tau * hz * time) + (chaos * ((4 * Math.Sin(3.1 * time)) + (2 * Math.Sin(7.7 * time)))));

    private static TestSignal Replaced(double seconds, Func<double, double> millivoltsAt) =>
        TestSignal.Of((Resting with { Seconds = seconds + 40.3 }).WithPause(Onset - 0.3, Onset + seconds + 0.6))
            .Map((time, value) => value + (time >= Onset && time < Onset + seconds ? millivoltsAt(time - Onset) : 0));

    private static TestSignal Switched(TestSignal signal, TestSignal other, double fromSeconds, double toSeconds) =>
        signal.Map((time, value) => time >= fromSeconds && time < toSeconds ? other.ValueAt(time + 1e-9) : value);

    private static IEnumerable<EpisodeEvent> Ventricular(Outcome outcome) => outcome.Episodes.Where(episode => episode.Kind
        is EpisodeKind.VentricularTachycardia or EpisodeKind.Idioventricular or EpisodeKind.VentricularFibrillation);

    private static string Listed(IEnumerable<EpisodeEvent> episodes) =>
        string.Join(", ", episodes.Select(episode => $"{episode.Kind} {episode.Seconds:F1}-{episode.EndSeconds:F1}"));

    private static void AssertNothingVentricular(TestSignal signal) =>
        Assert.AreEqual("", Listed(Ventricular(Outcome.Of(signal))));

    private static EpisodeEvent AssertOnly(Outcome outcome, EpisodeKind kind, double start, double end, double toleranceSeconds)
    {
        string all = Listed(outcome.Episodes);
        EpisodeEvent episode = Assert.ContainsSingle(Ventricular(outcome), all);
        Assert.AreEqual(kind, episode.Kind, all);
        Assert.AreEqual(start, episode.Seconds, toleranceSeconds, all);
        Assert.AreEqual(end, episode.EndSeconds, toleranceSeconds, all);
        Assert.IsLessThan(start + 10, episode.ReportedSeconds!.Value);
        Assert.IsEmpty(outcome.Episodes.Where(other => other.Kind is EpisodeKind.Bigeminy or EpisodeKind.Pause
            && other.Seconds < episode.EndSeconds), all);
        return episode;
    }
}
