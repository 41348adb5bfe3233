using NanoHolter.Analysis;

namespace Holter.Tests.Analysis;

/// <summary>What electrodes, cables and mains do to an ordinary ECG, synthetic or real, by both routes.</summary>
[TestClass]
internal sealed class ArtefactTests
{
    public static IEnumerable<(string, Route)> Bases =>
        from name in new[] { TestSignal.Synthetic, "112", "122", "230" }
        from route in Enum.GetValues<Route>()
        select (name, route);

    [TestMethod]
    [DynamicData(nameof(Bases))]
    public void InversionChangesNoBeat(string name, Route route)
    {
        var signal = TestSignal.Named(name);
        double turn = signal.Lull(30);
        double level = signal.ValueAt(turn);

        Outcome.Of(signal.Map((_, value) => -value), route).AssertEveryBeat();
        var turned = Outcome.Of(signal.Map(turn, signal.Seconds, value => (2 * level) - value), route);
        turned.AssertEveryBeat();
        Assert.IsEmpty(turned.Events(RhythmEvent.VentricularRun));
    }

    [TestMethod]
    [DynamicData(nameof(Bases))]
    public void AFlatStartHasNoBeatAndTheSignalIsFoundWithin3Seconds(string name, Route route)
    {
        var signal = TestSignal.Named(name);
        double back = signal.Lull(45);
        var outcome = Outcome.Of(signal.Map(0, back, _ => signal.ValueAt(back)), route);

        Assert.IsEmpty(outcome.BeatsBetween(0, back));
        Assert.AreEqual(SignalState.Flat, outcome.StateAt(20));
        outcome.AssertEveryBeat(back + 3);
        Assert.AreEqual(SignalState.Good, outcome.StateAt(back + 8));
    }

    [TestMethod]
    [DynamicData(nameof(Bases))]
    public void MissingValuesBreakTheIntervalAndNothingElse(string name, Route route)
    {
        var signal = TestSignal.Named(name);
        double start = signal.Lull(30);
        foreach (double end in new[] { start + (1 / signal.RateHz), signal.Lull(32) })
        {
            var outcome = Outcome.Of(signal.Map(start, end, _ => double.NaN), route);

            outcome.AssertEveryBeat(0, start);
            outcome.AssertEveryBeat(end);
            Assert.IsEmpty(outcome.BeatsBetween(start, end));
            Assert.IsNull(outcome.BeatsBetween(end, signal.Seconds).First().RrMs);
            Assert.HasCount(2, outcome.Beats.Where(beat => beat.RrMs is null));
        }
    }

    [TestMethod]
    [DynamicData(nameof(Bases))]
    public void EveryBeatIsFoundFrom3SecondsAfterViolentNoise(string name, Route route)
    {
        var signal = TestSignal.Named(name);
        var random = new Random(1);
        foreach (double start in new[] { 0, 25 })
        {
            var outcome = Outcome.Of(signal.Map(start, start + 5, value => value + (40 * (random.NextDouble() - 0.5))), route);

            outcome.AssertNothingTrusted(start + 0.2, start + 4.8);
            outcome.AssertEveryBeat(start + 8);
            Assert.IsEmpty(outcome.Events(RhythmEvent.Pause));
            Assert.AreEqual(SignalState.Noisy, outcome.StateAt(start + 3));
        }
    }

    [TestMethod]
    [DynamicData(nameof(Bases))]
    public void EveryBeatIsFoundFrom5SecondsAfterAFivefoldChangeOfAmplitude(string name, Route route)
    {
        var signal = TestSignal.Named(name);
        double change = signal.Lull(30);
        double level = signal.ValueAt(change);
        foreach (double gain in new[] { 0.2, 5 })
        {
            Outcome.Of(signal.Map(change, signal.Seconds, value => level + (gain * (value - level))), route)
                .AssertEveryBeat(change + 5);
        }
    }

    [TestMethod]
    [DynamicData(nameof(Bases))]
    public void HumAndWanderChangeNoBeat(string name, Route route)
    {
        var signal = TestSignal.Named(name);
        foreach ((double amplitudeMv, double toneHz) in new[] { (1, 50), (1, 49.7), (1, 60), (1, 60.3), (4, 0.1), (4, 0.3) })
        {
            Outcome.Of(signal.Plus(amplitudeMv, toneHz), route).AssertEveryBeat();
        }
    }

    [TestMethod]
    [DynamicData(nameof(Bases))]
    public void APacingSpikeBetweenBeatsIsNoBeat(string name, Route route)
    {
        var signal = TestSignal.Named(name);

        Outcome.Of(signal.Spiked(5, Enumerable.Range(1, 11).Select(i => signal.Lull(5 * i))), route).AssertEveryBeat();
    }

    [TestMethod]
    [DynamicData(nameof(Bases))]
    public void AnElectrodeOffsetGivesNoWrongHeartRate(string name, Route route)
    {
        var signal = TestSignal.Named(name);
        double bpm = 60 * (signal.BeatSeconds.Length - 1) / (signal.BeatSeconds[^1] - signal.BeatSeconds[0]);
        const double Never = double.PositiveInfinity;
        foreach ((double offsetMv, double decaySeconds) in new[] { (300, Never), (-300, Never), (300, 10), (-300, 1) })
        {
            var outcome = Outcome.Of(signal.Map((time, value) => value + (offsetMv * Math.Exp(-time / decaySeconds))), route);

            outcome.AssertEveryBeat(double.IsInfinity(decaySeconds) ? 0 : 6);
            Assert.IsNotEmpty(outcome.Events(RhythmEvent.HeartRate));
            Assert.IsEmpty(outcome.Events(RhythmEvent.HeartRate).Where(rate => Math.Abs(rate.Value - bpm) > 0.15 * bpm));
        }
    }

    [TestMethod]
    [DynamicData(nameof(Bases))]
    public void ASignalThatSticksIsFlatAndNoPause(string name, Route route)
    {
        var random = new Random(1);
        var signal = TestSignal.Named(name).Map((_, value) => value + (0.04 * (random.NextDouble() - 0.5)));
        (double start, double end) = (signal.Lull(21), signal.Lull(28));
        var outcome = Outcome.Of(signal.Map(start, end, _ => signal.ValueAt(start)), route);

        Assert.AreEqual(SignalState.Flat, outcome.StateAt(26));
        Assert.IsEmpty(outcome.Events(RhythmEvent.Pause));
        Assert.IsNull(outcome.BeatsBetween(end, 60).First().RrMs);
    }

    [TestMethod]
    [DynamicData(nameof(Bases))]
    public void SaturationIsAStateAndNoPause(string name, Route route)
    {
        var outcome = Outcome.Of(TestSignal.Named(name).Map(20, 25, _ => 402), route);

        Assert.AreEqual(SignalState.Saturated, outcome.StateAt(23));
        outcome.AssertNothingTrusted(20, 25.5);
        Assert.IsEmpty(outcome.Events(RhythmEvent.Pause));
        outcome.AssertEveryBeat(29);
    }
}
