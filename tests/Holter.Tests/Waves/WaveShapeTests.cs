using Holter.Analysis;
using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Waves;

/// <summary>Synthetic ECGs, whose wave points are known, through the whole analysis.</summary>
[TestClass]
public sealed class WaveShapeTests
{
    private const double PeakToleranceMs = 14;
    private const double BoundaryToleranceMs = 26;

    private static readonly SyntheticEcg Base = SyntheticEcg.Base with { Seconds = 24 };
    private static readonly WavePoint[] PPoints = [WavePoint.POnset, WavePoint.PPeak, WavePoint.POffset];

    [TestMethod]
    [DataRow(30)]
    [DataRow(45)]
    [DataRow(60)]
    [DataRow(100)]
    [DataRow(140)]
    public void WindowsFollowTheHeartRate(int bpm) => AssertEveryPoint(Base with { Bpm = bpm });

    [TestMethod]
    [DataRow(160, true)]
    [DataRow(180, true)]
    [DataRow(200, false)]
    public void PeaksAreFoundAsPMovesOntoT(int bpm, bool hasOwnPPeak)
    {
        SyntheticEcg ecg = Base with { Bpm = bpm };
        BeatRow[] found = Detect(ecg);

        WaveAssert.InOrder(found);
        WaveAssert.Near(ecg.Truth(), found, WavePoint.TPeak, PeakToleranceMs);
        WaveAssert.Near(ecg.Truth(), found, WavePoint.TOffset, BoundaryToleranceMs);
        IEnumerable<BeatRow> visible = ecg.Truth().Select(row => hasOwnPPeak ? row : row with { Waves = WaveTimes.None });

        // Such a P wave also looks like flutter, until a few beats have shown it.
        WaveAssert.Near(visible.Skip(5), found, WavePoint.PPeak, PeakToleranceMs);
    }

    [TestMethod]
    [DataRow(125.0)]
    [DataRow(360.0)]
    [DataRow(512.5)]
    [DataRow(1000.0)]
    public void OneSetOfModelsServesEveryRate(double rateHz) => AssertEveryPoint(Base with { RateHz = rateHz });

    [TestMethod]
    [DataRow("ROnly")]
    [DataRow("RS")]
    [DataRow("QS")]
    public void AComplexHasOnlyTheDeflectionsThatAreThere(string shape) =>
        AssertEveryPoint(Base with { Shape = Enum.Parse<QrsShape>(shape) });

    [TestMethod]
    [DataRow(-0.15, 0.3)]
    [DataRow(0.15, -0.3)]
    [DataRow(0.0, 0.3)]
    [DataRow(0.15, 0.0)]
    [DataRow(0.15, 0.8)]
    public void WavesMayBeInvertedOrAbsent(double pMv, double tMv) => AssertEveryPoint(Base with { PMv = pMv, TMv = tMv });

    [TestMethod]
    public void ALongPrAndALongQtAreMeasured()
    {
        // P comes 160 ms early and T 160 ms late, for a PR of 320 ms and a QT of 560 ms.
        const int Shift = 40;
        double[] qrs = (Base with { PMv = 0, TMv = 0 }).Samples();
        double[] p = [.. (Base with { TMv = 0 }).Samples().Zip(qrs, (whole, rest) => whole - rest)];
        double[] t = [.. (Base with { PMv = 0 }).Samples().Zip(qrs, (whole, rest) => whole - rest)];
        double[] samples =
            [.. qrs.Select((sample, i) => sample + p.ElementAtOrDefault(i + Shift) + t.ElementAtOrDefault(i - Shift))];

        foreach (WaveTimes waves in Detect(samples)[3..^1].Select(row => row.Waves))
        {
            Assert.AreEqual(0.32, waves.QrsOnset - waves.POnset ?? 0, BoundaryToleranceMs / 1000, $"{waves}");
            Assert.AreEqual(0.56, waves.TOffset - waves.QrsOnset ?? 0, BoundaryToleranceMs / 1000, $"{waves}");
        }
    }

    [TestMethod]
    public void ABiphasicTHasItsPeakOnOneLobe()
    {
        // A second, inverted T wave 90 ms behind the first.
        double[] tOnly = [.. Base.Samples().Zip((Base with { TMv = 0 }).Samples(), (whole, rest) => whole - rest)];
        double[] samples = [.. Base.Samples().Select((sample, i) => sample - (0.8 * tOnly.ElementAtOrDefault(i - 22)))];

        foreach (BeatRow row in Detect(samples)[3..^1])
        {
            int peak = (int)Math.Round(row.Waves.TPeak!.Value * Base.RateHz);
            double[] wave = samples[(peak - 30)..(peak + 30)];
            Assert.AreEqual(samples[peak] > 0 ? wave.Max() : wave.Min(), samples[peak], 0.02);
        }
    }

    [TestMethod]
    [DataRow("NNS")]
    [DataRow("NV")]
    public void EctopicBeatsHaveTheirOwnWaves(string labels)
    {
        SyntheticEcg ecg = Base with { Labels = labels };
        BeatRow[] found = Detect(ecg);

        WaveAssert.InOrder(found);
        WaveAssert.Near(ecg.Truth(), found, WavePoint.PPeak, PeakToleranceMs);
        WaveAssert.Near(ecg.Truth(), found, WavePoint.TPeak, PeakToleranceMs);
    }

    [TestMethod]
    public void FibrillationGivesNoP()
    {
        var random = new Random(4);
        double seconds = 0;
        double[] beats = [.. Enumerable.Range(0, 70).Select(_ => seconds += 0.5 + (0.55 * random.NextDouble()))];
        double phase = 0;
        double[] samples =
        [
            .. (Base with { BeatSeconds = beats, Seconds = seconds + 1, PMv = 0 }).Samples()
                .Select(sample => sample + (0.05 * Math.Sin(phase += Math.Tau * (2 + (9 * random.NextDouble())) / Base.RateHz))),
        ];

        BeatRow[] found = Detect(samples);

        Assert.HasCount(beats.Length, found);
        Assert.IsLessThanOrEqualTo(2, found.Count(row => row.Waves.PPeak is not null));
        Assert.IsTrue(found.All(row => row.Waves.TPeak is not null));
    }

    [TestMethod]
    public void PIsAbsentFromTheBeatOnWhichItStops()
    {
        double[] samples = [.. Base.Samples()[..3000], .. (Base with { PMv = 0 }).Samples()[3000..]];

        foreach (BeatRow row in Detect(samples)[1..])
        {
            Assert.AreEqual(row.TimeSeconds < 12 ? 3 : 0, PPoints.Count(point => row.Waves[point] is not null), $"{row}");
        }
    }

    [TestMethod]
    public void NoPointIsPlacedInMissingSignal()
    {
        // The gap opens on the T wave of the beat at 10.5 s, and closes on the P wave of the next but one.
        double[] samples = Base.Samples();
        samples.AsSpan((int)(10.81 * Base.RateHz)..(int)(12.34 * Base.RateHz)).Fill(double.NaN);

        BeatRow[] found = Detect(samples);

        WaveAssert.InOrder(found);
        Assert.IsNotNull(found.Single(row => Math.Abs(row.TimeSeconds - 10.5) < 0.02).Waves.QrsOffset);
        Assert.IsFalse(found.Any(row => Enum.GetValues<WavePoint>().Any(point => row.Waves[point] is > 10.79 and < 12.36)));
    }

    private static BeatRow[] Detect(SyntheticEcg ecg) => Detect(ecg.Samples(), ecg.RateHz);

    private static BeatRow[] Detect(double[] samplesMv, double rateHz = 250) =>
        [.. new DeviceMethod().Detect(new MemoryRecording(samplesMv, rateHz))];

    private static void AssertEveryPoint(SyntheticEcg ecg)
    {
        BeatRow[] found = Detect(ecg);

        WaveAssert.InOrder(found);
        foreach (WavePoint point in Enum.GetValues<WavePoint>())
        {
            bool isPeak = point is WavePoint.PPeak or WavePoint.QPeak or WavePoint.SPeak or WavePoint.TPeak;
            WaveAssert.Near(ecg.Truth(), found, point, isPeak ? PeakToleranceMs : BoundaryToleranceMs);
        }
    }
}
