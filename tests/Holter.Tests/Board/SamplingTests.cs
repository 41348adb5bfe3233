using CsCheck;
using Holter.Board;
using NanoHolter.Protocol;

namespace Holter.Tests.Board;

/// <summary>Every conversion ends up at its true index, or is counted as lost.</summary>
[TestClass]
public sealed class SamplingTests
{
    [TestMethod]
    [DataRow(250, 0.985)]
    [DataRow(250, 1.0)]
    [DataRow(250, 1.015)]
    [DataRow(500, 0.985)]
    [DataRow(500, 1.015)]
    public void NoSampleIsLostOrRepeatedWhateverTheOscillatorsError(int sps, double clockFactor)
    {
        var options =
            new BoardOptions { SamplesPerSecond = sps, Costs = BoardCosts.Esp32(4) with { CollectionMicroseconds = 1000 } };
        var run = new BoardRun(Ramp(60, sps), options, (0, board => board.Chip.Faults.ClockFactor = clockFactor));

        AssertSteps(run, 1 / clockFactor);
        Assert.AreEqual((0, 0, 0), (run.LastStatus.LostSamples, run.LastStatus.ChipRestarts, run.LastStatus.BadSamples));
        Assert.AreEqual(sps * clockFactor, run.LastStatus.MeasuredSps, delta: 1);
    }

    [TestMethod]
    [DataRow(1e-4)]
    [DataRow(-1e-4)]
    public void ADriftingOscillatorIsFollowed(double driftPerSecond)
    {
        (double, Action<VirtualBoard>)[] drift =
            [.. Enumerable.Range(1, 60).Select(
                second => ((double)second, (Action<VirtualBoard>)(board => board.Chip.Faults.ClockFactor += driftPerSecond)))];
        var run = new BoardRun(Ramp(60, 250), new BoardOptions { Costs = BoardCosts.Esp32(4) }, drift);

        AssertSteps(run, 1);
        Assert.AreEqual((0, 0), (run.LastStatus.LostSamples, run.LastStatus.ChipRestarts));
    }

    [TestMethod]
    public void AnyStallsAreCountedExactly()
    {
        Gen<Stall> stall = Gen.Select(
            Gen.Double[0, 4], Gen.OneOf(Gen.Double[0, 10], Gen.Double[0, 50], Gen.Double[0, 700]), (at, ms) => new Stall(at, ms));
        Gen<BoardOptions> boards = Gen.Select(Gen.Bool, Gen.Bool, stall.Array[1, 6], (isFast, hasCosts, stalls) =>
            new BoardOptions
            {
                SamplesPerSecond = isFast ? 500 : 250,
                Costs = hasCosts ? BoardCosts.Esp32(4) : BoardCosts.Free,
                Stalls = stalls,
            });
        boards.SampleSeeded(60, options =>
        {
            var run = new BoardRun(BoardRun.Fingerprint(9, options.SamplesPerSecond), options);
            int skipped = run.Gaps.Sum(gap => gap.SampleCount);

            Assert.AreEqual(run.LastStatus.LostSamples, run.AlteredSamples + skipped, string.Join(" ", options.Stalls));
            Assert.AreEqual(9 * options.SamplesPerSecond, run.Waveform().Count() + skipped);
            Assert.AreEqual(0, run.LastStatus.ChipRestarts);
        });
    }

    [TestMethod]
    public void AStallOfAMinuteKeepsTheIndexTrue()
    {
        var run = new BoardRun(
            BoardRun.Fingerprint(70), new BoardOptions { Costs = BoardCosts.Esp32(4), Stalls = [new(3, 60_000)] });
        Assert.AreEqual(15_000, run.LastStatus.LostSamples, delta: 3);
        Assert.AreEqual(run.LastStatus.LostSamples, run.Gaps.Single().SampleCount);
        Assert.AreEqual((0, 0), (run.AlteredSamples, run.LastStatus.ChipRestarts));
    }

    [TestMethod]
    [DataRow(32_767)]
    [DataRow(-32_767)]
    public void OneFalseReadingOfThePulseCounterDoesNoHarm(int error)
    {
        for (int reading = 1; reading <= 12; reading++)
        {
            int falseReading = reading;
            var run = new BoardRun(
                BoardRun.Fingerprint(6),
                new BoardOptions { Stalls = [new(2.5, 30)] },
                (1.5, board => board.Processor.CounterError = ErrorAt(board.Processor.CounterReads + falseReading, error)));

            Assert.AreEqual(run.LastStatus.LostSamples, run.AlteredSamples + run.Gaps.Sum(gap => gap.SampleCount));
            Assert.IsLessThan(10, run.LastStatus.LostSamples);
            Assert.AreEqual(0, run.LastStatus.ChipRestarts);
        }
    }

    [TestMethod]
    public void AllocatingCallsAreFewAndTheLoopCollectsAndYields()
    {
        (long Reads, long Collections, long Yields) atTen = default;
        var run = new BoardRun(
            BoardRun.Fingerprint(70),
            new BoardOptions { Costs = BoardCosts.Esp32(4) },
            (10, board => atTen = (board.Processor.CounterReads, board.Processor.Collections, board.Processor.Yields)));

        Assert.IsInRange(1, 5, (run.Board.Processor.CounterReads - atTen.Reads) / 60.0);
        Assert.IsInRange(5, 7, run.Board.Processor.Collections - atTen.Collections);
        Assert.IsGreaterThanOrEqualTo(15 * 60, run.Board.Processor.Yields - atTen.Yields);
        Assert.AreEqual(32 * 1024, run.LastStatus.FreeHeapBytes);
    }

    [TestMethod]
    public void ASmallHeapIsCollectedMoreOften()
    {
        var run = new BoardRun(BoardRun.Fingerprint(30), null, (0, board => board.Processor.FreeHeapBytes = 4000));
        Assert.IsGreaterThan(10, run.Board.Processor.Collections);
    }

    [TestMethod]
    public void ACollectionLongerThanASampleIsTimedToLoseNone()
    {
        var run = new BoardRun(
            BoardRun.Fingerprint(60), new BoardOptions { Costs = BoardCosts.Esp32(4) with { CollectionMicroseconds = 6000 } });
        Assert.IsGreaterThan(5, run.Board.Processor.Collections);
        Assert.AreEqual((0, 0), (run.LastStatus.LostSamples, run.AlteredSamples));
    }

    [TestMethod]
    public void AFrameOfEachSecondSaysWhatTheLoopIsDoing()
    {
        var run = new BoardRun(
            BoardRun.Fingerprint(10), new BoardOptions { Costs = new BoardCosts { TransferCallMicroseconds = 900 } });
        DeviceStatus status = run.Statuses[5];
        Assert.AreEqual(DeviceActivity.Sampling | DeviceActivity.SelfTestPassed, status.Activity);
        Assert.AreEqual((DeviceFault.None, 0x73), (status.Fault, status.ChipId));

        // A transfer of 1 ms every 4 ms, and a few UART writes.
        Assert.IsInRange(250, 270, status.LoadPermille);
        Assert.IsInRange(10, 13, run.Statuses.Length);
    }

    private static Func<long, int> ErrorAt(long falseReading, int error) => reading => reading == falseReading ? error : 0;

    /// <summary>A triangle, 20 uV a sample.</summary>
    private static double[] Ramp(int seconds, int sps) =>
        [.. Enumerable.Range(0, seconds * sps).Select(i => 0.02 * Math.Abs((i % 10_000) - 5000))];

    // A repeated sample would be a step of nothing, and a lost one a step of two. The triangle's corners are passed over.
    private static void AssertSteps(BoardRun run, double inputSamplesPerStep)
    {
        double[] mv = [.. run.Waveform().Select(sample => sample.Mv).SkipLast(run.RateHz)];
        Assert.IsGreaterThan(50 * run.RateHz, mv.Length);
        for (int i = 1; i < mv.Length; i++)
        {
            if (mv[i] is > 0.3 and < 99.7)
            {
                Assert.AreEqual(0.02 * inputSamplesPerStep, Math.Abs(mv[i] - mv[i - 1]), delta: 0.008, $"Sample {i}");
            }
        }
    }
}
