using Holter.Board;
using Holter.Board.Chip;
using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Analysis;

/// <summary>An electrode lets go, at many phases of the beat, and the input runs to either rail.</summary>
[TestClass]
public sealed class ContactBreakTests
{
    private const double RampMvPerSecond = 1400;
    private const double RailMv = 403;
    private const int BreakCount = 20;

    public static IEnumerable<(string, double)> Breaks =>
        from name in new[] { TestSignal.Synthetic, "112", "122", "230" }
        from seconds in new[] { 0.02, 0.06, 0.2, 0.7, 3 }
        select (name, seconds);

    [TestMethod]
    [DynamicData(nameof(Breaks))]
    public void ABreakInARecordingMakesNoBeatAndNoRhythm(string name, double seconds)
    {
        (TestSignal signal, ElectrodeBreak[] breaks) = WithBreaksPlanned(Wearer(name), seconds);

        AssertHarmless(Outcome.Of(Ramped(signal, breaks)), breaks);
    }

    [TestMethod]
    [DataRow(125)]
    [DataRow(1000)]
    [DataRow(2048)]
    public void TheSameAtAnySamplingRate(int rateHz)
    {
        (TestSignal signal, ElectrodeBreak[] breaks) = WithBreaksPlanned(Wearer(TestSignal.Synthetic, rateHz), 0.06);

        AssertHarmless(Outcome.Of(Ramped(signal, breaks)), breaks);
    }

    [TestMethod]
    [DynamicData(nameof(Breaks))]
    public void TheSameThroughTheBoard(string name, double seconds)
    {
        (TestSignal signal, ElectrodeBreak[] breaks) = WithBreaksPlanned(Wearer(name), seconds);
        var board = new VirtualBoard(signal.Open(), new BoardOptions());
        board.Chip.Faults.Breaks.AddRange(breaks);

        AssertHarmless(Outcome.Of(signal, [.. board.Events()]), breaks);
    }

    private static TestSignal Wearer(string name, int rateHz = 250) => name == TestSignal.Synthetic
        ? TestSignal.Of(SyntheticEcg.Base with { RateHz = rateHz, MuscleMv = 0.01, HumMv = 0.05 })
        : TestSignal.Named(name);

    /// <summary>Repeats the signal to make room for the breaks. Their spacing is no multiple of a beat or a block.</summary>
    private static (TestSignal, ElectrodeBreak[]) WithBreaksPlanned(TestSignal signal, double seconds)
    {
        ElectrodeBreak[] breaks =
            [.. Enumerable.Range(0, BreakCount).Select(i => new ElectrodeBreak(10 + (i * 8.0531), seconds, i % 2 == 1))];
        int[] copies = [0, 1, 2];
        return (
            new TestSignal(
                [.. copies.SelectMany(_ => signal.Millivolts)],
                signal.RateHz,
                [.. copies.SelectMany(copy => signal.BeatSeconds.Select(time => time + (copy * signal.Seconds)))]),
            breaks);
    }

    private static TestSignal Ramped(TestSignal signal, ElectrodeBreak[] breaks) => breaks.Aggregate(signal, (ramped, open) =>
        ramped.Map((time, value) => time < open.AtSeconds || time >= open.AtSeconds + open.Seconds ? value : Math.Clamp(
            signal.ValueAt(open.AtSeconds) + ((open.RampsDown ? -1 : 1) * RampMvPerSecond * (time - open.AtSeconds)),
            -RailMv,
            RailMv)));

    private static void AssertHarmless(Outcome outcome, ElectrodeBreak[] breaks)
    {
        BeatRow[] invented = [.. outcome.Beats.Where(beat =>
            !outcome.Signal.BeatSeconds.Any(time => Math.Abs(time - beat.TimeSeconds) < 0.1)
            || breaks.Any(open => beat.TimeSeconds > open.AtSeconds && beat.TimeSeconds < open.AtSeconds + open.Seconds))];
        Assert.IsEmpty(invented.Where(beat => beat.IsGood == true));
        Assert.IsLessThanOrEqualTo(BreakCount / 10, invented.Length);
        Assert.IsEmpty(outcome.Episodes.Where(episode => episode.Kind != EpisodeKind.Unreadable));
        foreach (ElectrodeBreak open in breaks)
        {
            Assert.IsNull(outcome.BeatsBetween(open.AtSeconds, open.AtSeconds + 8).First().RrMs);
            outcome.AssertEveryBeat(open.AtSeconds + open.Seconds + 1, open.AtSeconds + 7.5);
        }
    }
}
