using Holter.Board;
using Holter.Board.Chip;
using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Tests.Board;

/// <summary>
/// Faults of the chip, its wires and the loop's timing, seen from the far end of the UART. R peaks are at 0.5 s, 1.5 s and so on.
/// </summary>
[TestClass]
public sealed class FrontEndTests
{
    private const int Seconds = 30;

    [TestMethod]
    [DataRow((byte)0x00)]
    [DataRow((byte)0xFF)]
    public void AWrongIdIsReportedInTheStreamAndTheLog(byte miso)
    {
        var (statuses, message) = FailToStart(faults => faults.StuckMiso = miso);
        Assert.IsTrue(statuses.All(status => status.Fault == DeviceFault.WrongChipId && status.ChipId == miso));
        Assert.Contains($"reads {miso:X2}", message);
        Assert.Contains("MISO", message);
    }

    [TestMethod]
    public void DataReadyThatNeverFallsIsReported()
    {
        var (statuses, message) = FailToStart(faults => faults.IsSilent = true);
        Assert.IsTrue(statuses.All(status => status.Fault == DeviceFault.NoData));
        Assert.Contains("DRDY", message);
    }

    [TestMethod]
    public void HalfTheRateAtStartUpIsReported()
    {
        var (statuses, message) = FailToStart(faults => faults.ClockFactor = 0.5);
        Assert.IsTrue(statuses.All(status => status is { Fault: DeviceFault.WrongRate, MeasuredSps: 125 }));
        Assert.Contains("125 SPS", message);
    }

    [TestMethod]
    public void AChipThatIsPluggedInLateIsFound()
    {
        var board = new VirtualBoard(Ecg().Open());
        board.Chip.Faults.StuckMiso = 0;
        while (board.Clock.Now < 3e6)
        {
            board.Step();
        }

        board.Chip.Faults.StuckMiso = null;
        Assert.HasCount(Seconds, board.Events().OfType<BeatEvent>());
        Assert.AreEqual(DeviceFault.None, board.Monitor.Status.Fault);
    }

    [TestMethod]
    public void AWrongGainFailsTheSelfTestButSamplingGoesOn()
    {
        var run = new BoardRun(Ecg().Samples(), null, (0, board => board.Chip.Faults.GainFactor = 0.8));
        Assert.AreEqual((DeviceFault.SelfTest, DeviceActivity.Sampling), (run.Statuses[3].Fault, run.Statuses[3].Activity));
        Assert.Contains("measures 161", run.Board.Processor.LastLogMessage!);
        AssertBeats(run);
    }

    [TestMethod]
    [DataRow(250)]
    [DataRow(500)]
    public void DataReadyThatStopsAfterAThousandSamplesLeavesAGapOfTheRightLength(int sps)
    {
        long lastConversion = 0;
        var run = new BoardRun(
            Ecg(sps).Samples(),
            new BoardOptions { SamplesPerSecond = sps },
            (1000.0 / sps, board => (board.Chip.Faults.IsSilent, lastConversion) = (true, (long)(board.InputSeconds * sps))),
            (8, board => board.Chip.Faults.IsSilent = false));

        GapEvent gap = run.Gaps.Single();
        Assert.AreEqual(GapCause.ChipRestart, gap.Cause);
        Assert.AreEqual(lastConversion + 1, Math.Round(gap.Seconds * sps));
        Assert.IsInRange(8, 12, gap.EndSeconds);
        Assert.IsTrue(run.Statuses.Any(status => status.Fault == DeviceFault.NoData));
        Assert.AreEqual((DeviceFault.None, 1), (run.LastStatus.Fault, run.LastStatus.ChipRestarts));
        AssertBeats(run, gap.Seconds, gap.EndSeconds);
    }

    [TestMethod]
    [DataRow("half rate", DeviceFault.WrongRate)]
    [DataRow("double rate", DeviceFault.WrongRate)]
    [DataRow("brown-out", DeviceFault.BadData)]
    [DataRow("loose MISO", DeviceFault.BadData)]
    [DataRow("changed register", DeviceFault.Configuration)]
    public void AChipThatGoesWrongIsReportedAndRestarted(string kind, DeviceFault fault)
    {
        Action<VirtualBoard> damage = kind switch
        {
            "half rate" => board => board.Chip.Faults.ClockFactor = 0.5,
            "double rate" => board => board.Chip.Faults.ClockFactor = 2,
            "brown-out" => board => board.Chip.BrownOut(board.Clock.Now),
            "loose MISO" => board => board.Chip.Faults.StuckMiso = 0xFF,
            _ => board => board.Chip.Registers[ChipRegisters.RightLegSense] = 0,
        };
        var run = new BoardRun(Ecg().Samples(), null, (10.1, damage),
            (13, board => (board.Chip.Faults.ClockFactor, board.Chip.Faults.StuckMiso) = (1, null)));

        StatusEvent report = run.All<StatusEvent>().First(status => status.Status.Fault != DeviceFault.None);
        Assert.AreEqual(fault, report.Status.Fault);
        Assert.IsInRange(10, 11.2, report.Seconds);
        Assert.AreEqual((DeviceFault.None, 1), (run.LastStatus.Fault, run.LastStatus.ChipRestarts));
        AssertBeats(run, 10, run.Gaps[^1].EndSeconds);
    }

    [TestMethod]
    [DataRow("all zero")]
    [DataRow("shifted left")]
    [DataRow("shifted right")]
    [DataRow("250 mV")]
    [DataRow("-250 mV")]
    public void OneBadSampleIsCountedAndBridged(string kind)
    {
        // Between two beats, on an R peak, and as the very first sample.
        int[] damaged = [2500, 3875, 0];
        void DamageFrames(VirtualBoard board) => board.Chip.Faults.DamageFrame = (seconds, frame) =>
        {
            if (damaged.Contains((int)Math.Round(seconds * 250)))
            {
                Damage(kind, frame);
            }
        };
        var run = new BoardRun(Ecg().Samples(), null, (0, DamageFrames));

        Assert.AreEqual((3, 0), (run.LastStatus.BadSamples, run.LastStatus.ChipRestarts));
        Assert.AreEqual(new GapEvent(0, 0.004, 1, GapCause.BadData), run.Gaps.Single());
        Assert.IsLessThan(1.1, run.Waveform().Max(sample => Math.Abs(sample.Mv)));
        AssertBeats(run);
        Assert.IsTrue(run.Beats.Skip(1).All(beat => beat.RrMs is not null));
    }

    [TestMethod]
    public void ATrueStepInTheOffsetIsNoFault()
    {
        var run = new BoardRun([.. BoardRun.Fingerprint(4).Select((mv, i) => i < 500 ? mv - 300 : mv + 300)]);
        Assert.AreEqual((0, 0, 1000), (run.LastStatus.BadSamples, run.AlteredSamples, run.Waveform().Count()));
    }

    [TestMethod]
    [DataRow(true, 0.0)]
    [DataRow(true, 0.004)]
    [DataRow(true, 0.6)]
    [DataRow(false, 0.004)]
    [DataRow(false, 0.02)]
    [DataRow(false, 0.2)]
    public void FiveSecondsOfLeadOffAreOneStateWithNoHeartRate(bool isAtFullScale, double flickerSeconds)
    {
        double[] input = Ecg().Samples();
        if (isAtFullScale)
        {
            input.AsSpan(2500, 1250).Fill(1000);
        }

        var run = new BoardRun(input, null, (0, board => board.Chip.Faults.TripsLeadOff = seconds =>
            seconds is > 9.999 and < 14.999 && (flickerSeconds == 0 || (int)((seconds - 9.999) / flickerSeconds) % 2 == 0)));

        LeadOffEvent[] changes = run.All<LeadOffEvent>();
        CollectionAssert.AreEqual(new[] { 0x0C, 0 }, changes.Select(change => change.Electrodes).ToArray());
        Assert.IsInRange(10, 10.1, changes[0].Seconds);
        Assert.IsInRange(15, 16.1, changes[1].Seconds);

        StateEvent[] states = run.All<StateEvent>();
        StateEvent off = states.Single(state => state.State == SignalState.LeadOff);
        Assert.IsFalse(states.Any(state => state.Seconds > off.Seconds && state.Seconds < 15));
        RhythmNotice[] rates = [.. run.All<RhythmNotice>().Where(notice => notice.Kind == RhythmEvent.HeartRate)];
        Assert.IsTrue(rates.All(rate => rate.Value == 60 && rate.Seconds is < 10 or > 15));
        Assert.IsGreaterThan(20, rates[^1].Seconds);
        AssertBeats(run, 10, changes[1].Seconds);
    }

    [TestMethod]
    [DataRow(6, 1, false)]
    [DataRow(20, 4, false)]
    [DataRow(500, 124, true)]
    public void AStallIsCountedExactlyAndLaterBeatsKeepTheirTimes(int stallMs, int lostSamples, bool isGap)
    {
        // The stall begins 0.1 ms before a conversion ends, or 0.5 ms after it.
        double at = stallMs == 6 ? 10.7999 : 10.8005;
        var run = new BoardRun(Ecg().Samples(), new BoardOptions { Stalls = [new(at, stallMs)] });

        Assert.AreEqual(lostSamples, run.LastStatus.LostSamples);
        Assert.AreEqual(isGap ? lostSamples : 0, run.Gaps.Sum(gap => gap.SampleCount));
        Assert.AreEqual(stallMs * 1000, run.LastStatus.LongestStallMicroseconds, delta: 4000);
        AssertBeats(run);
        Assert.AreEqual(isGap, run.Beats[11].RrMs is null);
    }

    private static SyntheticEcg Ecg(int sps = 250) => SyntheticEcg.Base with { Seconds = Seconds, RateHz = sps };

    private static (DeviceStatus[] Statuses, string Message) FailToStart(Action<ChipFaults> damage)
    {
        var board = new VirtualBoard(Ecg().Open());
        damage(board.Chip.Faults);
        var events = new List<StreamEvent>();
        string message = Assert.ThrowsExactly<HolterException>(() => events.AddRange(board.Events().Select(e => e))).Message;
        DeviceStatus[] statuses = [.. events.OfType<StatusEvent>().Select(status => status.Status)];
        Assert.IsGreaterThan(5, statuses.Length);
        Assert.IsTrue(statuses.All(status => status.Activity == DeviceActivity.None));
        return (statuses, message);
    }

    private static void Damage(string kind, Span<byte> frame)
    {
        var bits = UInt128.Parse(Convert.ToHexString(frame), System.Globalization.NumberStyles.HexNumber, null);
        const int Code250Mv = 5_199_550;
        bits = kind switch
        {
            "all zero" => 0,
            "shifted left" => bits << 1,
            "shifted right" => bits >> 1,
            _ => (bits >> 24 << 24) | (uint)((kind[0] == '-' ? -Code250Mv : Code250Mv) & 0xFFFFFF),
        };
        for (int i = frame.Length - 1; i >= 0; i--, bits >>= 8)
        {
            frame[i] = (byte)bits;
        }
    }

    /// <summary>No beat is false or out of place, and none is missed except in or just around the given stretch.</summary>
    private static void AssertBeats(BoardRun run, double blindFrom = -1, double blindTo = -1)
    {
        const double ToleranceSeconds = 0.0081, EdgeSeconds = 0.15;

        double[] found = [.. run.Beats.Select(beat => beat.TimeSeconds)];
        double[] truth = [.. Ecg().Truth().Select(beat => beat.TimeSeconds)];
        Assert.IsEmpty(found.Where(time => !truth.Any(real => Math.Abs(real - time) < ToleranceSeconds)), "False beats");
        Assert.IsEmpty(
            truth.Where(real => (real < blindFrom - EdgeSeconds || real > blindTo + EdgeSeconds)
                && !found.Any(time => Math.Abs(real - time) < ToleranceSeconds)),
            "Missed beats");
    }
}
