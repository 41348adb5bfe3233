using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Analysis;

/// <summary>A heart that stops, and the faults that look like one.</summary>
[TestClass]
internal sealed class PauseTests
{
    private static readonly SyntheticEcg Resting = SyntheticEcg.Base with { Bpm = 75, MuscleMv = 0.01, WanderMv = 0.05 };

    [TestMethod]
    [DataRow(3, 75, 1, 0.01, 250, Route.Detect)]
    [DataRow(12, 75, 1.4, 0.01, 250, Route.Simulate)]
    [DataRow(12, 45, 0.5, 0.004, 128, Route.Detect)]
    [DataRow(30, 110, 3, 0.03, 1000, Route.Detect)]
    [DataRow(300, 60, 1, 0.02, 250, Route.Simulate)]
    [DataRow(300, 60, 1, 0.005, 360, Route.Detect)]
    public void AnAsystoleOfAnyLengthIsOnePause(int seconds, int bpm, double qrsMv, double noiseMv, int rateHz, Route route)
    {
        SyntheticEcg ecg = Resting with { Seconds = seconds + 40, Bpm = bpm, QrsMv = qrsMv, MuscleMv = noiseMv, RateHz = rateHz };

        AssertOnePause(Outcome.Of(TestSignal.Of(Stopped(ecg, seconds)), route));
    }

    [TestMethod]
    [DataRow(6, 0.25, 90, Route.Detect)]
    [DataRow(6, 0.15, 150, Route.Simulate)]
    [DataRow(40, 0.2, 90, Route.Simulate)]
    [DataRow(40, -0.1, 120, Route.Detect)]
    public void LonePWavesAreNoBeats(int seconds, double pMv, int qrsMs, Route route)
    {
        SyntheticEcg ecg = Resting with { Seconds = seconds + 40.3, QrsMv = 1.4, QrsMs = qrsMs, PMv = 0 };
        var atria = TestSignal.Of(ecg with { QrsMv = 1e-6, TMv = 0, PMv = pMv, MuscleMv = 0, WanderMv = 0 });

        AssertOnePause(Outcome.Of(TestSignal.Of(Stopped(ecg, seconds)).Map((time, value) => value + atria.ValueAt(time)), route));
    }

    [TestMethod]
    [DataRow(0.8, 500, Route.Detect)]
    [DataRow(1.5, 360, Route.Detect)]
    [DataRow(1.5, 360, Route.Simulate)]
    [DataRow(-1.5, 250, Route.Detect)]
    [DataRow(6, 250, Route.Simulate)]
    public void PacingSpikesWithoutCaptureAreNoBeats(double spikeMv, int rateHz, Route route)
    {
        SyntheticEcg paced = Resting with { Bpm = 60, QrsMs = 160, PMv = 0, TMv = -0.3, RateHz = rateHz };
        IEnumerable<double> spikes = paced.Truth().Select(beat => beat.TimeSeconds - 0.08);

        AssertOnePause(Outcome.Of(TestSignal.Of(Stopped(paced, 7)).Spiked(spikeMv, spikes), route));
    }

    [TestMethod]
    public void AnAsystoleAtTheEndIsClosedThere()
    {
        var outcome = Outcome.Of(TestSignal.Of(Stopped(Resting, 100)));

        Assert.AreEqual(EpisodeKind.Pause, outcome.Episodes.Single().Kind);
        Assert.AreEqual(Resting.Seconds, outcome.Episodes.Single().EndSeconds, 0.2);
    }

    [TestMethod]
    public void AFrozenInputIsUnreadable()
    {
        var signal = TestSignal.Of(Resting);
        double start = signal.Lull(20);

        AssertUnreadable(signal.Map(start, 40, _ => signal.ValueAt(start)));
    }

    [TestMethod]
    [DataRow(3)]
    [DataRow(-200)]
    public void SilenceAfterTheBaselineLeapsIsUnreadable(double leapMv) =>
        AssertUnreadable(TestSignal.Of(Stopped(Resting, 20)).Map(20.1, 60, value => value + leapMv));

    [TestMethod]
    [DataRow(0.6, 50)]
    [DataRow(3, 60)]
    public void SilenceUnderNewHumIsUnreadable(double humMv, int hz) => AssertUnreadable(
        TestSignal.Of(Stopped(Resting, 20))
            .Map((time, value) => value + (time is > 20 and < 40 ? humMv * Math.Sin(Math.Tau * hz * time) : 0)));

    [TestMethod]
    public void BeatsLostInNoiseAreUnreadable()
    {
        var random = new Random(1);

        AssertUnreadable(TestSignal.Of(Resting).Map(20, 40, _ => 2 * (random.NextDouble() - 0.5)));
    }

    private static SyntheticEcg Stopped(SyntheticEcg ecg, double seconds) => ecg.WithPause(20, 20 + seconds);

    private static void AssertOnePause(Outcome outcome)
    {
        outcome.AssertEveryBeat();
        EpisodeEvent pause = Assert.ContainsSingle(
            outcome.Episodes.Where(episode => episode.Kind is not (EpisodeKind.Bradycardia or EpisodeKind.Tachycardia)));
        Assert.AreEqual(EpisodeKind.Pause, pause.Kind);
        Assert.AreEqual(outcome.Signal.BeatSeconds.Last(time => time < 20), pause.Seconds, 0.02);
        Assert.AreEqual(outcome.Signal.BeatSeconds.First(time => time > 20), pause.EndSeconds, 0.02);
        Assert.IsLessThan(pause.Seconds + 5, pause.ReportedSeconds!.Value);
    }

    private static void AssertUnreadable(TestSignal signal)
    {
        EpisodeEvent episode = Assert.ContainsSingle(Outcome.Of(signal).Episodes);

        Assert.AreEqual(EpisodeKind.Unreadable, episode.Kind);
        Assert.AreEqual(20, episode.Seconds, 1.5);
        Assert.IsInRange(39, 48, episode.EndSeconds);
    }
}
