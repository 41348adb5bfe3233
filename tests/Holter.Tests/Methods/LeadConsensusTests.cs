using Holter.Methods;
using Holter.Signals;

namespace Holter.Tests.Methods;

[TestClass]
public sealed class LeadConsensusTests
{
    private const double None = double.NaN;

    [TestMethod]
    [DataRow(new[] { 1.30, None, None, None, None, None }, None, DisplayName = "under a third: dropped")]
    [DataRow(new[] { 1.30, 1.32, None, None, None, None }, 1.30, DisplayName = "a third: left alone")]
    [DataRow(new[] { None, 1.30, 1.30, 1.30, None, None }, None, DisplayName = "under two thirds: not added")]
    [DataRow(new[] { None, 1.30, 1.30, 1.32, 1.32, None }, 1.31, DisplayName = "two thirds: added at the mean")]
    [DataRow(new[] { 1.50, 1.30, 1.30, 1.32, 1.32, None }, 1.31, DisplayName = "two thirds: an outlier is replaced")]
    [DataRow(new[] { 1.30, 1.32 }, 1.31, DisplayName = "two leads: the mean")]
    [DataRow(new[] { None, 1.32 }, 1.32, DisplayName = "two leads: the other's")]
    [DataRow(new[] { 1.30, None }, 1.30, DisplayName = "two leads: its own")]
    [DataRow(new[] { 1.30, 1.50 }, 1.30, DisplayName = "two leads that disagree: its own")]
    public void TheLeadsVoteOnAWave(double[] tPeaks, double expected)
    {
        BeatRow[][] leads =
            [.. tPeaks.Select(BeatRow[] (t) => [new(1) { Waves = WaveTimes.None with { TPeak = double.IsNaN(t) ? null : t } }])];
        Assert.AreEqual(expected, Math.Round(LeadConsensus.For(0, leads).Single().Waves.TPeak ?? None, 6));
    }

    [TestMethod]
    public void TheLeadsVoteOnBeats()
    {
        static BeatRow[] Beats(params double[] seconds) => [.. seconds.Select(time => new BeatRow(time))];

        IReadOnlyList<BeatRow> beats = LeadConsensus.For(0, [Beats(1, 1.5), Beats(1, 2), Beats(1, 2), Beats(1, 2)]);
        CollectionAssert.AreEqual(new[] { 1.0, 2.0 }, beats.Select(beat => beat.TimeSeconds).ToArray());
    }
}
