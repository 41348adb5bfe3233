using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Analysis;

/// <summary>Hearts at the edges of rate, size and shape, by both routes.</summary>
[TestClass]
internal sealed class ExtremeHeartTests
{
    private static readonly SyntheticEcg Base = SyntheticEcg.Base;

    [TestMethod]
    [DataRow(55, 128)]
    [DataRow(70, 250)]
    [DataRow(95, 500)]
    public void SmallBeatsAreFoundBetweenTallVentricularOnes(int bpm, int rateHz)
    {
        SyntheticEcg small = SyntheticEcg.Base with { QrsMv = 0.25, PMv = 0.05, TMv = 0.1, MuscleMv = 0.008 };
        SyntheticEcg ecg = small with { Seconds = 60, Bpm = bpm, RateHz = rateHz, VentricularGain = -6, Labels = "NNV" };
        double[] found = [.. Outcome.Of(TestSignal.Of(ecg)).Beats.Select(beat => beat.TimeSeconds)];

        Assert.IsEmpty(ecg.Truth().Select(beat => beat.TimeSeconds)
            .Where(seconds => seconds is > 10 and < 58 && !found.Any(mark => Math.Abs(mark - seconds) < 0.06)));
    }

    [TestMethod]
    [DataRow(45, 0.8)]
    [DataRow(45, 1.2)]
    [DataRow(60, 0.8)]
    [DataRow(60, 1.2)]
    [DataRow(45, 4)]
    [DataRow(60, 4)]
    public void ATallTWaveIsNoBeat(int bpm, double tMv) => AssertEveryBeat(Base with { Bpm = bpm, TMv = tMv });

    [TestMethod]
    [DataRow(0.2, 90)]
    [DataRow(8, 90)]
    [DataRow(1, 180)]
    public void SmallLargeAndWideComplexesAreFound(double qrsMv, int qrsMs) =>
        AssertEveryBeat(Base with { QrsMv = qrsMv, QrsMs = qrsMs });

    [TestMethod]
    [DataRow(QrsShape.ROnly)]
    [DataRow(QrsShape.RS)]
    [DataRow(QrsShape.QS)]
    public void EveryShapeIsMarkedOnItsPeak(QrsShape shape) => AssertEveryBeat(Base with { Shape = shape, PMv = 0 });

    [TestMethod]
    public void ASingleBeatIsFound() => AssertEveryBeat(Base with { Seconds = 5, BeatSeconds = [2.5] });

    [TestMethod]
    public void Beats150MillisecondsFromEachEndAreFound() =>
        AssertEveryBeat(Base with { Seconds = 10.3, BeatSeconds = [.. Enumerable.Range(0, 11).Select(i => i + 0.15)] });

    [TestMethod]
    [DataRow(125)]
    [DataRow(128)]
    [DataRow(200)]
    [DataRow(360)]
    [DataRow(500)]
    [DataRow(512.5)]
    [DataRow(1000)]
    public void EverySamplingRateGivesTheSameBeats(double rateHz) => AssertEveryBeat(Base with { RateHz = rateHz });

    [TestMethod]
    [DataRow(20)]
    [DataRow(140)]
    [DataRow(200)]
    [DataRow(250)]
    [DataRow(300)]
    public void TheHeartRateIsRight(int bpm)
    {
        foreach (Outcome outcome in ByBothRoutes(TestSignal.Of(Base with { Bpm = bpm })))
        {
            outcome.AssertEveryBeat(bpm > 200 ? 3 : 0, 59.8);
            RhythmNotice[] rates = outcome.Events(RhythmEvent.HeartRate);
            Assert.IsGreaterThanOrEqualTo(0.8 * bpm, rates.Length);
            Assert.IsEmpty(rates.Where(rate => Math.Abs(rate.Value - bpm) > 0.02 * bpm));
        }
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(0.01)]
    public void An8SecondPauseIsAPause(double muscleMv)
    {
        double[] beats = [.. Enumerable.Range(0, 60).Where(i => i is <= 20 or >= 28).Select(i => i + 0.5)];
        foreach (Outcome outcome in ByBothRoutes(TestSignal.Of(Base with { BeatSeconds = beats, MuscleMv = muscleMv })))
        {
            outcome.AssertEveryBeat();
            Assert.AreEqual(8000, outcome.Events(RhythmEvent.Pause).Single().Value, 8);
            Assert.AreEqual(SignalState.Good, outcome.StateAt(26));
        }
    }

    [TestMethod]
    public void AShortPauseOnASimulatorsSilentBaselineIsAPause()
    {
        double[] beats = [.. Enumerable.Range(0, 74).Where(i => i is <= 30 or >= 34).Select(i => 0.4 + (0.8 * i))];
        foreach (Outcome outcome in ByBothRoutes(TestSignal.Of(Base with { BeatSeconds = beats })))
        {
            Assert.AreEqual(3200, outcome.Events(RhythmEvent.Pause).Single().Value, 8);
        }
    }

    [TestMethod]
    public void TheMarkDoesNotHopBetweenAnEqualRAndS()
    {
        var random = new Random(1);
        double[] sGains = [.. Enumerable.Range(0, 60).Select(_ => 0.95 + (0.1 * random.NextDouble()))];
        var signal = TestSignal.Of(Base with { Shape = QrsShape.RS });
        double balance = signal.Millivolts.Max() / -signal.Millivolts.Min();
        TestSignal balanced = signal.Map((time, value) => value < 0 ? value * balance * sGains[(int)time] : value);
        foreach (Outcome outcome in ByBothRoutes(balanced))
        {
            Assert.HasCount(60, outcome.Beats);
            Assert.IsEmpty(outcome.Beats.Skip(1).Where(beat => Math.Abs(beat.RrMs!.Value - 1000) > 4.001));
        }
    }

    [TestMethod]
    [DataRow(0.06)]
    [DataRow(0.1)]
    public void APacedWideBeatIsOneBeat(double leadSeconds)
    {
        var wide = TestSignal.Of(Base with { QrsMs = 160, PMv = 0, TMv = -0.4 });
        foreach (Outcome outcome in ByBothRoutes(wide.Spiked(5, wide.BeatSeconds.Select(time => time - leadSeconds))))
        {
            outcome.AssertEveryBeat();
        }
    }

    private static IEnumerable<Outcome> ByBothRoutes(TestSignal signal) =>
        Enum.GetValues<Route>().Select(route => Outcome.Of(signal, route));

    private static void AssertEveryBeat(SyntheticEcg ecg)
    {
        foreach (Outcome outcome in ByBothRoutes(TestSignal.Of(ecg)))
        {
            outcome.AssertEveryBeat();
        }
    }
}
