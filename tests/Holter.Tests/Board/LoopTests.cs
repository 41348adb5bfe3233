using System.Reflection;
using Holter.Board;
using Holter.Budget;
using Holter.Datasets.Synthetic;
using Holter.Formats.Captures;
using Holter.Signals;
using NanoHolter.Monitor;
using NanoHolter.Protocol;

namespace Holter.Tests.Board;

/// <summary>Commands, overload and failing links.</summary>
[TestClass]
public sealed class LoopTests
{
    private const DeviceActivity Shedding = DeviceActivity.SheddingWaveform | DeviceActivity.SheddingWaves;

    private static readonly SyntheticEcg Ecg = SyntheticEcg.Base with { Seconds = 20 };

    [TestMethod]
    public void StopAndStartLeaveAGapAndKeepTheTime()
    {
        var run = new BoardRun(Ecg.Samples(), null, BoardRun.Command(5, FrameType.Stop), BoardRun.Command(10, FrameType.Start));

        GapEvent gap = run.Gaps.Single();
        Assert.AreEqual(GapCause.Stopped, gap.Cause);
        Assert.IsInRange(5, 5.3, gap.Seconds);
        Assert.IsInRange(11, 12, gap.EndSeconds);
        Assert.AreEqual(19.5, run.Beats[^1].TimeSeconds, delta: 0.0041);
        Assert.IsGreaterThan(3, run.All<StatusEvent>().Count(status => status.Seconds > gap.Seconds
            && status.Seconds < gap.EndSeconds && !status.Status.Activity.HasFlag(DeviceActivity.Sampling)));
        Assert.IsTrue(run.All<ReplyEvent>() is [{ Result: CommandResult.Accepted }, { Result: CommandResult.Accepted }]);
    }

    [TestMethod]
    public void TheSelfTestCommandMeasuresAgainAndKeepsItsSignalOutOfTheStream()
    {
        var run = new BoardRun(
            new double[250 * 10], null, (3, board => board.Chip.Faults.GainFactor = 2), BoardRun.Command(3, FrameType.SelfTest));

        Assert.AreEqual(GapCause.SelfTest, run.Gaps.Single().Cause);
        Assert.AreEqual(0, run.AlteredSamples);
        Assert.AreEqual((DeviceFault.None, DeviceFault.SelfTest), (run.Statuses[1].Fault, run.LastStatus.Fault));
    }

    [TestMethod]
    public void ASelfTestWhileStoppedDoesNotStartSampling()
    {
        var run = new BoardRun(
            new double[250 * 10],
            null,
            BoardRun.Command(2, FrameType.Stop),
            (3, board => board.Chip.Faults.GainFactor = 2),
            BoardRun.Command(3, FrameType.SelfTest));

        Assert.AreEqual(DeviceFault.SelfTest, run.LastStatus.Fault);
        Assert.IsLessThan(2.3 * 250, run.Waveform().Count());
    }

    [TestMethod]
    public void ANewRateBeginsANewRun()
    {
        var run = new BoardRun(
            Ecg.Samples(), null, BoardRun.Command(3, FrameType.Rate, 300), BoardRun.Command(8, FrameType.Rate, 500));

        CollectionAssert.AreEqual(new[] { CommandResult.BadArgument, CommandResult.Accepted },
            run.All<ReplyEvent>().Select(reply => reply.Result).ToArray());
        CollectionAssert.AreEqual(new[] { 250.0, 500.0 }, run.All<RunEvent>().Select(started => started.RateHz).ToArray());
        Assert.AreEqual((500, 0), (run.LastStatus.MeasuredSps, run.LastStatus.LostSamples));
        Assert.AreEqual(1000, run.Beats[^1].RrMs);
        Assert.IsEmpty(run.Gaps);
    }

    [TestMethod]
    public void ANewRateNeverHasTwoAnalysesOnTheHeap()
    {
        FieldInfo analyzer = typeof(EcgMonitor).GetField("_analyzer", BindingFlags.Instance | BindingFlags.NonPublic)!;
        bool wasFreedFirst = false;
        void Watch(VirtualBoard board)
        {
            var first = new WeakReference(analyzer.GetValue(board.Monitor));
            board.Processor.Collecting = () =>
            {
                GC.Collect();
                wasFreedFirst |= !first.IsAlive && analyzer.GetValue(board.Monitor) is null;
            };
        }

        _ = new BoardRun(new double[250 * 4], null, (1, Watch), BoardRun.Command(1, FrameType.Rate, 500));

        Assert.IsTrue(wasFreedFirst);
    }

    [TestMethod]
    public void TheWaveformCommandTurnsItOffAndOnAtTheRightIndex()
    {
        var run = new BoardRun(BoardRun.Fingerprint(9), null, BoardRun.Command(3, FrameType.Waveform, 0),
            BoardRun.Command(6, FrameType.Waveform, 1));
        Assert.AreEqual(6 * 250, run.Waveform().Count(), delta: 20);
        Assert.AreEqual(0, run.AlteredSamples);
    }

    [TestMethod]
    public void OverloadShedsTheWaveformAndThenTheWavesButNoBeatAndRecovers()
    {
        // For ten seconds other work takes nearly all the time that sampling leaves.
        Stall[] busy = [.. Enumerable.Range(2500, 2500).Select(sample => new Stall((sample / 250.0) + 0.0005, 3.85))];
        var run = new BoardRun(SyntheticEcg.Base.Samples(), new BoardOptions { Stalls = busy });

        StatusEvent[] statuses = run.All<StatusEvent>();
        StatusEvent[] changes = [.. statuses.Skip(1).Where(
            (now, before) => (now.Status.Activity & Shedding) != (statuses[before].Status.Activity & Shedding))];
        CollectionAssert.AreEqual(
            new[] { DeviceActivity.SheddingWaveform, Shedding, DeviceActivity.SheddingWaveform, DeviceActivity.None },
            changes.Select(change => change.Status.Activity & Shedding).ToArray());

        bool IsBetween(double seconds, int from, int to) =>
            seconds > changes[from].Seconds + 0.1 && seconds < changes[to].Seconds - 2;
        Assert.IsFalse(run.All<SamplesEvent>().Any(block => IsBetween(block.Seconds, 0, 3)));
        Assert.IsFalse(run.All<WavesEvent>().Any(waves => IsBetween(waves.Seconds, 1, 2)));
        Assert.IsGreaterThan(58, run.All<SamplesEvent>()[^1].Seconds);
        Assert.IsGreaterThan(58, run.All<WavesEvent>()[^1].Seconds);
        Assert.HasCount(60, run.Beats);
    }

    [TestMethod]
    public void AProcessorATenthTooSlowForTheBeatsAloneStillReadsMostSamples()
    {
        static Timing At(double instructionMicroseconds) => BudgetRun.Measure(
            (SyntheticEcg.Base with { Bpm = 180 }).Open(),
            new BudgetOptions { FindsWaves = false, InstructionMicroseconds = instructionMicroseconds }).Timing;

        double loadAtTwo = At(2).LoadPercent, loadAtThree = At(3).LoadPercent;
        Timing overloaded = At(3 + ((110 - loadAtThree) / (loadAtThree - loadAtTwo)));

        Assert.IsInRange(1, 60 * 250 / 2, overloaded.LostSamples);
        Assert.AreEqual(0, overloaded.ChipRestarts);
    }

    [TestMethod]
    public void AnOverloadedRecorderGivesUpTheWavesBeforeTheWaveform()
    {
        Stall[] busy = [.. Enumerable.Range(2500, 700).Select(sample => new Stall((sample / 250.0) + 0.0005, 3.85))];

        var run = new BoardRun(Ecg.Samples(), BoardOptions.Recorder with { Stalls = busy });

        Assert.AreEqual(DeviceActivity.SheddingWaves, run.LastStatus.Activity & Shedding);
        Assert.AreEqual(20 * 250, run.Waveform().Count());
    }

    [TestMethod]
    public void ALinkThatThrowsCostsNoSample()
    {
        static void Fail(ReadOnlySpan<byte> bytes) => throw new InvalidOperationException("The port is gone.");

        var run = new BoardRun(
            Ecg.Samples(), null, (5, board => board.Uart.Written += Fail), (8, board => board.Uart.Written -= Fail));
        Assert.IsGreaterThan(0, run.LastStatus.LinkErrors);
        Assert.AreEqual((0, 0), (run.LastStatus.LostSamples, run.AlteredSamples));
        Assert.HasCount(20, run.Beats);
    }

    [TestMethod]
    public async Task ALiveBoardKeepsToTheWallClockAndTakesCommands()
    {
        const int Speed = 20;
        var board = new VirtualBoard(new MemoryRecording(BoardRun.Fingerprint(3), 250));
        var events = new List<StreamEvent>();
        var decoder = new StreamDecoder(events.Add);
        var elapsed = System.Diagnostics.Stopwatch.StartNew();

        board.Uart.Receive(Commands.Encode(FrameType.Waveform, 1));
        await board.RunInRealTimeAsync(
            bytes =>
            {
                decoder.Add(bytes.Span);
                return ValueTask.CompletedTask;
            },
            Speed);

        Assert.IsGreaterThan(4.0 / Speed, elapsed.Elapsed.TotalSeconds);
        Assert.AreEqual(750, events.OfType<SamplesEvent>().Sum(block => block.Millivolts.Length));
    }
}
