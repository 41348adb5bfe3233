using Holter.Datasets.Synthetic;
using Holter.Formats.Captures;
using Holter.Signals;
using NanoHolter.Esp32;
using NanoHolter.Protocol;

namespace Esp32.Tests;

[TestClass]
public sealed class ApplicationTests
{
    [TestMethod]
    public void MainFindsTheBeatsAndSendsThemOverTheUart()
    {
        var bench = new Bench(BoardProfile.DevKit.Name, SyntheticEcg.Base);
        bench.EndAt(22);

        Program.Main();

        double[] beats = [.. bench.UartEvents.OfType<BeatEvent>().Select(beat => beat.Seconds)];
        Assert.IsGreaterThanOrEqualTo(19, beats.Length, string.Join('\n', bench.Log));
        Assert.IsTrue(beats.Zip(SyntheticEcg.Base.Truth()).All(pair => Math.Abs(pair.First - pair.Second.TimeSeconds) < 0.01));
        DeviceStatus status = bench.UartEvents.OfType<StatusEvent>().Last().Status;
        Assert.AreEqual(DeviceActivity.Sampling | DeviceActivity.SelfTestPassed, status.Activity);
        Assert.AreEqual((0, 0, 0), (status.LostSamples, status.DroppedFrames, status.LinkErrors));
        Assert.IsInRange(1, 300, status.LoadPermille);
    }

    [TestMethod]
    public void CommandsArriveOverTheUart()
    {
        var bench = new Bench(BoardProfile.DevKit.Name, SyntheticEcg.Base);
        bench.At(3, () => bench.SendToUart([.. Commands.Encode(FrameType.Waveform, 1), .. Commands.Encode(FrameType.Rate, 500)]));
        bench.EndAt(8);

        Program.Main();

        Assert.HasCount(2, bench.UartEvents.OfType<ReplyEvent>().Where(reply => reply.Result == CommandResult.Accepted));
        Assert.AreEqual(500, bench.UartEvents.OfType<SamplesEvent>().Last().RateHz, 1e-6);
    }

    [TestMethod]
    public void TheUartInputNeitherFloatsNorWakesTheEventThread()
    {
        var bench = new Bench(BoardProfile.DevKit.Name, SyntheticEcg.Base);
        bench.At(2, () => bench.SendToUart(Commands.Encode(FrameType.Start)));
        bench.EndAt(3);

        Program.Main();

        Assert.IsTrue(bench.IsPulledUp("UART RX"));
        Assert.AreEqual((1, 0), (bench.UartEvents.OfType<ReplyEvent>().Count(), bench.SerialEvents));
    }

    [TestMethod]
    public void RingingOnDataReadyIsNotCounted()
    {
        var bench = new Bench(BoardProfile.DevKit.Name, SyntheticEcg.Base) { RingingNanoseconds = 100 };
        bench.EndAt(4);

        Program.Main();

        DeviceStatus status = bench.UartEvents.OfType<StatusEvent>().Last().Status;
        Assert.AreEqual((DeviceFault.None, 250), (status.Fault, status.MeasuredSps));
    }

    [TestMethod]
    public void HealthyPiKeepsItsOximeterOffTheBusAndStreamsOverBle()
    {
        var bench = new Bench(BoardProfile.HealthyPi4.Name, SyntheticEcg.Base);
        var phone = new Phone(bench);
        bench.At(2, () =>
        {
            phone.Connect();
            phone.Encrypt();
        });
        bench.EndAt(12);

        Program.Run(BoardProfile.HealthyPi4);

        Assert.IsGreaterThanOrEqualTo(8, phone.Events.OfType<BeatEvent>().Count());
        Assert.IsEmpty(bench.UartEvents);
    }

    [TestMethod]
    public void TheUartGoesOnWhenTheRadioFailsToStart()
    {
        var bench = new Bench(BoardProfile.DevKit.Name, SyntheticEcg.Base) { RadioFails = true };
        bench.EndAt(6);

        Program.Main();

        Assert.Contains(line => line.Contains("without BLE", StringComparison.Ordinal), bench.Log);
        Assert.IsNotEmpty(bench.UartEvents.OfType<BeatEvent>());
    }

    [TestMethod]
    public void AFailureIsLoggedAndTheBoardRestarts()
    {
        var bench = new Bench(BoardProfile.DevKit.Name, SyntheticEcg.Base);
        bench.At(2, () => throw new InvalidOperationException("Out of luck."));

        Program.Main();

        Assert.Contains("Out of luck.", bench.Log[^1]);
        Assert.AreEqual(1, bench.Reboots);
    }
}
