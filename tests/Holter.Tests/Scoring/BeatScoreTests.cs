using CsCheck;
using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Scoring;

[TestClass]
public sealed class BeatScoreTests
{
    [TestMethod]
    public void MatchingIsOneToOneAndIncludesItsLimit()
    {
        BeatScore score = BeatScore.Of(Reference("NNNN"), Rows(0.95, 1.02, 2.15, 3.151));
        Assert.AreEqual(new MatchCounts(2, 2, 2), score.Beats);
        Assert.AreEqual(new MatchCounts(1, 3, 3), score.Tight);
        Assert.AreEqual(Math.Sqrt(((20 * 20) + (150 * 150)) / 2.0), score.RmsErrorMs, 1e-6);
        Assert.AreEqual(50, score.Beats.F1);
    }

    [TestMethod]
    public void FlutterAndUnannotatedEndsAreLeftOut()
    {
        Assert.AreEqual(new MatchCounts(2, 1, 0), BeatScore.Of(Reference("N[!N]N"), Rows(1, 1.5, 2.5, 4, 6)).Beats);
        Assert.AreEqual(
            new MatchCounts(2, 1, 0), BeatScore.Of(Reference("NN").WithUnscoredEnds(), Rows(0.84, 1, 2, 2.15, 2.16)).Beats);
    }

    [TestMethod]
    public void AVOnAFusionPacedOrUnknownBeatCountsNeitherWay()
    {
        BeatRow[] found = [.. Rows(1, 2, 3, 4, 5, 6, 7, 8.5).Select(row => row with { Label = BeatLabel.Ventricular })];
        Assert.AreEqual(new MatchCounts(3, 2, 1), BeatScore.Of(Reference("VErF/QNV"), found).Ventricular);
    }

    [TestMethod]
    public void GoodMarksAndDelaysAddUpOverRecords()
    {
        BeatRow[] found =
            [.. Rows(1, 2, 2.5).Select((row, n) => row with { IsGood = n != 1, ReportedSeconds = row.TimeSeconds + n })];
        BeatScore total = BeatScore.Sum([BeatScore.Of(Reference("NN"), found), BeatScore.Of(Reference("NN"), [])]);
        Assert.AreEqual((50.0, 25.0), (total.Good.Ppv, total.Good.Sensitivity));
        Assert.AreEqual((1.0, 2.0), (total.MedianDelaySeconds, total.LongestDelaySeconds));
    }

    [TestMethod]
    public void EveryMarkIsUsedOnceAndMatchesOnlyWithinTheTolerance()
    {
        Gen<long[]> times = Gen.Long[0, 500].Array[0, 30].Select(marks => marks.Order().ToArray());
        Gen.Select(times, times, Gen.Long[0, 60]).SampleSeeded(500, sample =>
        {
            (long[] reference, long[] found, long tolerance) = sample;
            var pairs = BeatMatcher.Align(reference, found, tolerance).ToList();
            Assert.IsTrue(pairs.Select(p => p.Reference).OfType<int>().SequenceEqual(Enumerable.Range(0, reference.Length)));
            Assert.IsTrue(pairs.Select(p => p.Found).OfType<int>().SequenceEqual(Enumerable.Range(0, found.Length)));
            Assert.IsTrue(pairs.All(pair => pair is not (int r, int f) || Math.Abs(reference[r] - found[f]) <= tolerance));
        });
    }

    // A mark each second, from 1 s on.
    private static ReferenceBeats Reference(string symbols) =>
        ReferenceBeats.From(symbols.Select((symbol, index) => new WfdbAnnotation(1000 * (index + 1), symbol)), 1000);

    private static BeatRow[] Rows(params double[] seconds) => [.. seconds.Select(time => new BeatRow(time))];
}
