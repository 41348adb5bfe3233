using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Scoring.Waves;
using Holter.Signals;

namespace Holter.Tests.Waves;

[TestClass]
public sealed class WaveScoreTests
{
    // At 1000 Hz: a QRS at 1 s and its T, then a P and a QRS at 2 s whose onset is not marked.
    private static readonly int[] Samples = [960, 1000, 1050, 1200, 1300, 1380, 1800, 1850, 1900, 2000, 2050];
    private static readonly ReferenceWaves Reference = ReferenceWaves.From(
        [.. Samples.Zip("(N)(t)(p)N)", (sample, symbol) => new WfdbAnnotation(sample, symbol))], 1000);

    [TestMethod]
    public void ABoundaryThatIsNotMarkedIsNotInvented() =>
        CollectionAssert.AreEqual(new ReferenceWave[] { new(0.96, 1, 1.05), new(null, 2, 2.05) }, Reference.Qrs.ToArray());

    [TestMethod]
    public void TheUnannotatedEndsDoNotCount()
    {
        var score = WaveScore.Of(
            Reference, [Row(0.2, 0.05, 0.5), Row(0.99, 0.85, 1.3), Row(2.01, 1.85, 2.3), Row(2.8, 2.65, 3.1)]);

        Assert.AreEqual(new MatchCounts(1, 0, 0), score[WaveMark.PPeak].Counts);
        Assert.AreEqual(new MatchCounts(2, 0, 0), score[WaveMark.RPeak].Counts);
        Assert.AreEqual(new MatchCounts(1, 0, 0), score[WaveMark.TPeak].Counts);
    }

    [TestMethod]
    public void APWhereNoneIsAnnotatedIsFalse() =>
        Assert.AreEqual(
            new MatchCounts(0, 1, 0), WaveScore.Of(Reference with { P = [] }, [Row(2, 1.85, null)])[WaveMark.PPeak].Counts);

    [TestMethod]
    [DataRow(1.32, 1)]
    [DataRow(1.28, 1)]
    [DataRow(1.321, 0)]
    public void TheToleranceIncludesItsEnd(double tSeconds, int matches) => Assert.AreEqual(
        new MatchCounts(matches, 1 - matches, 1 - matches),
        WaveScore.Of(Reference, [Row(1, null, tSeconds)], 20)[WaveMark.TPeak].Counts);

    [TestMethod]
    public void ErrorsArePooledOverRecords()
    {
        MarkScore t = WaveScore.Sum(
            [WaveScore.Of(Reference, [Row(1, null, 1.31)]), WaveScore.Of(Reference, [Row(1, null, 1.27)])])[WaveMark.TPeak];

        Assert.AreEqual(-10, t.MeanErrorMs, 1e-9);
        Assert.AreEqual(20, t.SdErrorMs, 1e-9);
    }

    private static BeatRow Row(double r, double? p, double? t) => new(r) { Waves = WaveTimes.None with { PPeak = p, TPeak = t } };
}
