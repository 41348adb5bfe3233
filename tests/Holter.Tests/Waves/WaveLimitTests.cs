using Holter.Analysis;
using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Waves;

/// <summary>The ends of the range of widths, and the cases in which a point is withheld.</summary>
[TestClass]
public sealed class WaveLimitTests
{
    private const int SettledBeat = 20;

    private static readonly SyntheticEcg Base = SyntheticEcg.Base with { Seconds = 40 };

    [TestMethod]
    [DataRow(40)]
    [DataRow(60)]
    [DataRow(90)]
    [DataRow(120)]
    [DataRow(150)]
    [DataRow(180)]
    public void TheQrsWidthIsRightTo20MsInEveryShape(int qrsMs)
    {
        foreach (QrsShape shape in Enum.GetValues<QrsShape>())
        {
            BeatRow[] found = Detect((Base with { QrsMs = qrsMs, Shape = shape, Seconds = 10 }).Samples());
            double meanMs = found.Average(row => 1000 * (row.Waves.QrsOffset - row.Waves.QrsOnset))!.Value;
            Assert.AreEqual(qrsMs, Math.Round(meanMs), 20, $"{shape}");
        }
    }

    [TestMethod]
    public void AWiderComplexIsMeasuredOnItsFirstBeat()
    {
        BeatRow[] found = Detect([.. Base.Samples(), .. (Base with { QrsMs = 150, Seconds = 4 }).Samples()]);

        Assert.IsTrue(found.All(row => (row.Waves.QrsOffset - row.Waves.QrsOnset > 0.12) == (row.TimeSeconds > Base.Seconds)));
    }

    [TestMethod]
    public void AFollowedPWaveIsAbsentFromTheBeatOnWhichItStops()
    {
        BeatRow[] found = Detect([.. Base.Samples(), .. (Base with { PMv = 0, Seconds = 10 }).Samples()]);

        Assert.IsTrue(found[1..].All(row => row.Waves.PPeak is null == (row.TimeSeconds > Base.Seconds)));
    }

    [TestMethod]
    public void NoiseDoesNotPassForPInARegularRhythmWithoutOne()
    {
        BeatRow[] found = Detect((Base with { PMv = 0, MuscleMv = 0.03, Seconds = 100 }).Samples());

        Assert.IsLessThanOrEqualTo(5, found.Count(row => row.Waves.PPeak is not null));
    }

    [TestMethod]
    [DataRow(0.03, false)]
    [DataRow(0.15, true)]
    public void AFlatTWaveHasAPeakAndNoEnd(double tMv, bool hasEnd)
    {
        BeatRow[] settled = Detect((Base with { TMv = tMv }).Samples())[SettledBeat..^1];

        Assert.IsTrue(settled.All(row => row.Waves.TPeak is not null && row.Waves.TOffset is not null == hasEnd));
    }

    [TestMethod]
    public void ATWaveWhoseEndJumpsAboutHasNone()
    {
        // A second at 60 bpm holds one beat, with its R in the middle.
        double[] usual = Base.Samples()[..250];
        double[] longer = (Base with { QtStretch = 1.25 }).Samples()[..250];
        double[] samples = [.. Enumerable.Range(0, 40).SelectMany(beat => beat % 2 == 0 ? usual : longer)];

        Assert.IsTrue(Detect(samples)[SettledBeat..^1].All(row => row.Waves is { TPeak: not null, TOffset: null }));
    }

    [TestMethod]
    [DataRow("100", 0, 15)]
    [DataRow("207", 0, 15)]
    [DataRow("101", 85, 100)]
    [DataRow("103", 95, 100)]
    public void AHolterLeadHasAQtOnlyWhereItsTWaveEndsClearly(string record, int leastPercent, int mostPercent)
    {
        using IRecording recording = Recording.Open(Path.Combine(Needs.Database("mitdb"), record));
        BeatRow[] normal = [.. new DeviceMethod().Detect(recording).Where(row => row.Label == BeatLabel.Normal)];

        Assert.IsInRange(leastPercent, mostPercent, 100 * normal.Count(row => row.Waves.TOffset is not null) / normal.Length);
    }

    [TestMethod]
    public void AVentricularTachycardiaHasComplexesAndNoTWaves()
    {
        BeatRow[] run =
            [.. Detect(Base.WithRun('V', 15, 35, bpm: 150).Samples()).Where(row => row.TimeSeconds is > 25 and < 33)];

        Assert.IsNotEmpty(run);
        Assert.IsTrue(run.All(row => row.Waves is { QrsOffset: not null, PPeak: null, TPeak: null }));
    }

    private static BeatRow[] Detect(double[] samplesMv) => [.. new DeviceMethod().Detect(new MemoryRecording(samplesMv, 250))];
}
