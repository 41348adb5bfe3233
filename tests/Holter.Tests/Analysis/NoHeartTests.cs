using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Analysis;

/// <summary>With no heart in the signal, the firmware says so instead of giving a number.</summary>
[TestClass]
internal sealed class NoHeartTests
{
    private static readonly TestSignal Silence = new(new double[60 * 250], 250, []);

    [TestMethod]
    [DataRow(Route.Detect)]
    [DataRow(Route.Simulate)]
    public void AConstantIsFlat(Route route)
    {
        var outcome = Outcome.Of(Silence.Map((_, _) => 1.5), route);

        Assert.IsEmpty(outcome.Beats);
        Assert.AreEqual(SignalState.Flat, outcome.States.Last().State);
    }

    [TestMethod]
    public void ADeadInputsOwnNoiseDoesNotMakeTheStateFlap()
    {
        var random = new Random(1);

        Assert.AreEqual(SignalState.Flat, Outcome.Of(Silence.Map((_, _) => 0.002 * Gaussian(random))).States.Single().State);
    }

    [TestMethod]
    public void PWavesInAStandstillAreNoGoodBeats()
    {
        double[] beats = [.. Enumerable.Range(0, 60).Where(i => i is <= 20 or >= 28).Select(i => i + 0.5)];
        double[] pWaves = (SyntheticEcg.Base with { QrsMv = 1e-6, TMv = 0 }).Samples();
        TestSignal signal = TestSignal.Of(SyntheticEcg.Base with { BeatSeconds = beats, PMv = 0 })
            .Map((time, value) => value + pWaves[(int)Math.Round(250 * time)]);

        Outcome.Of(signal).AssertNothingTrusted(21, 28);
    }

    [TestMethod]
    [DataRow(Route.Detect)]
    [DataRow(Route.Simulate)]
    public void NoiseAloneHasNoGoodBeat(Route route)
    {
        var random = new Random(1);
        foreach (double rmsMv in new[] { 0.02, 0.1, 0.5, 3 })
        {
            var outcome = Outcome.Of(
                (Silence with { Millivolts = new double[600 * 250] }).Map((_, _) => rmsMv * Gaussian(random)), route);

            outcome.AssertNothingTrusted();
            Assert.IsEmpty(outcome.States.Where(state => state.State == SignalState.Good));
        }
    }

    [TestMethod]
    [DataRow(Route.Detect)]
    [DataRow(Route.Simulate)]
    public void HumAloneHasNoGoodBeat(Route route)
    {
        foreach ((double amplitudeMv, double toneHz) in new[] { (1, 50), (1, 60.3), (10, 49.7), (10, 60) })
        {
            Outcome.Of(Silence.Plus(amplitudeMv, toneHz), route).AssertNothingTrusted();
        }
    }

    [TestMethod]
    [DataRow(Route.Detect)]
    [DataRow(Route.Simulate)]
    public void AnHourOfFaintNoiseAfterASignalHasNoGoodBeat(Route route)
    {
        var random = new Random(1);
        var ecg = SyntheticEcg.Base with { Seconds = 3610, BeatSeconds = [.. Enumerable.Range(0, 10).Select(i => i + 0.5)] };
        var outcome = Outcome.Of(TestSignal.Of(ecg).Map((_, value) => value + (0.02 * Gaussian(random))), route);

        outcome.AssertEveryBeat(0, 10);
        Assert.IsEmpty(outcome.BeatsBetween(10, 3610).Where(beat => beat.IsGood == true));
        Assert.IsEmpty(outcome.Events(RhythmEvent.HeartRate).Where(rate => rate.Seconds > 10));
    }

    [TestMethod]
    [DataRow(Route.Detect)]
    [DataRow(Route.Simulate)]
    public void PacingSpikesAloneAreNoBeats(Route route) =>
        Assert.IsEmpty(Outcome.Of(Silence.Spiked(5, Enumerable.Range(0, 60).Select(i => i + 0.5)), route).Beats);

    private static double Gaussian(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}
