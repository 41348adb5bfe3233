using CsCheck;
using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Synthetic;

[TestClass]
public sealed class SyntheticEcgTests
{
    [TestMethod]
    public void ARunReplacesTheBeatsOfItsStretch()
    {
        BeatRow[] beats = [.. SyntheticEcg.Base.WithRun('V', 10, 15.2, bpm: 120).Truth()];

        Assert.AreEqual("NVVVVVVVVVVN", string.Concat(beats[9..21].Select(beat => beat.Label.ToString()[0])));
        Assert.AreEqual((10, 14.5, 15.5), (beats[10].TimeSeconds, beats[19].TimeSeconds, beats[20].TimeSeconds));
    }

    [TestMethod]
    public void AStandstillHasPWavesAndNoBeats()
    {
        SyntheticEcg ecg = SyntheticEcg.Base.WithRun('P', 10, 15.2, bpm: 60);

        Assert.IsEmpty(ecg.Truth().Where(beat => beat.TimeSeconds is > 10 and < 15));
        Assert.AreEqual(ecg.PMv, ecg.Samples()[2500..3750].Max(), 0.005);
    }

    [TestMethod]
    public void TheBaseHasItsStatedHeightsAtTheKnownPoints()
    {
        SyntheticEcg ecg = SyntheticEcg.Base with { RateHz = 10_000, Seconds = 3 };
        double[] samples = ecg.Samples();
        double At(double? seconds) => samples[(int)Math.Round(seconds.Value * ecg.RateHz)];

        BeatRow beat = ecg.Truth().ElementAt(1);
        Assert.AreEqual(1.5, beat.TimeSeconds, 1e-9);
        Assert.AreEqual(1, At(beat.TimeSeconds), 0.001);
        Assert.AreEqual(0.15, At(beat.Waves.PPeak), 0.001);
        Assert.AreEqual(0.3, At(beat.Waves.TPeak), 0.001);
        Assert.AreEqual(0, At(beat.Waves.TOffset), 0.001);
        Assert.AreEqual(0.09, (beat.Waves.QrsOffset - beat.Waves.QrsOnset).Value, 1e-9);
        Assert.AreEqual(0.4, (beat.Waves.TOffset - beat.Waves.QrsOnset).Value, 1e-9);
    }

    [TestMethod]
    public void PointsAreInOrderAtEveryRateWidthAndShape() =>
        Gen.Select(Gen.Double[20, 300], Gen.Double[60, 180], Gen.Enum<QrsShape>()).SampleSeeded(100, drawn =>
        {
            (double bpm, double qrsMs, QrsShape shape) = drawn;
            var ecg = new SyntheticEcg { Bpm = bpm, QrsMs = qrsMs, Shape = shape, Labels = "NSV", Seconds = 10 };
            foreach (BeatRow beat in ecg.Truth())
            {
                double[] points = [.. Enum.GetValues<WavePoint>().Select(point => beat.Waves[point]).OfType<double>()];
                CollectionAssert.AreEqual(points.Order().ToArray(), points);
                Assert.IsInRange(beat.Waves.QrsOnset.Value, beat.Waves.QrsOffset.Value, beat.TimeSeconds);
            }
        });

    [TestMethod]
    public void AVentricularBeatIsEarlyWideAndHasNoPWave()
    {
        BeatRow[] beats = [.. (SyntheticEcg.Base with { Labels = "NNV" }).Truth()];

        Assert.AreEqual(BeatLabel.Ventricular, beats[2].Label);
        Assert.IsLessThan(700, beats[2].RrMs.Value);
        Assert.AreEqual(2000, beats[2].RrMs.Value + beats[3].RrMs.Value, 1e-6);
        Assert.IsGreaterThan(0.14, (beats[2].Waves.QrsOffset - beats[2].Waves.QrsOnset).Value);
        Assert.IsNull(beats[2].Waves.PPeak);
    }

    [TestMethod]
    public void ListedBeatsAreKept() => CollectionAssert.AreEqual(
        new[] { 0.15, 1.0, 9.0 },
        (SyntheticEcg.Base with { BeatSeconds = [0.15, 1, 9] }).Truth().Select(beat => beat.TimeSeconds).ToArray());

    [TestMethod]
    public void TheSeedAloneDecidesTheSamples()
    {
        SyntheticEcg ecg = SyntheticEcg.Realistic with { Seconds = 14 };
        using IRecording stream = ecg.Open();
        var inBlocks = new List<double>();
        double[] block = new double[7];
        while (stream.Read(block) > 0)
        {
            inBlocks.AddRange(block);
        }

        CollectionAssert.AreEqual(ecg.Samples(), inBlocks);
        CollectionAssert.AreNotEqual(ecg.Samples(), (ecg with { Seed = 2 }).Samples());
    }
}
