using Holter.Datasets.Synthetic;
using Holter.Formats.Captures;
using Holter.Signals;
using NanoHolter.Esp32;
using NanoHolter.Monitor;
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
    public void ARateThatTheHeapCannotHoldIsRefusedAndTheRecordingGoesOn()
    {
        var bench = new Bench(BoardProfile.DevKit.Name, SyntheticEcg.Base)
        {
            FreeHeapBytes = ImageHeap.RecorderBytes - ImageHeap.RecorderBytesBeforeMain,
        };
        bench.At(3, () => bench.SendToUart(Commands.Encode(FrameType.Rate, 500)));
        bench.EndAt(8);

        Program.Main();

        Assert.AreEqual(CommandResult.Refused, bench.UartEvents.OfType<ReplyEvent>().Single().Result);
        Assert.AreEqual(250, bench.UartEvents.OfType<RunEvent>().Single().RateHz);
        Assert.IsGreaterThan(5, bench.UartEvents.OfType<SamplesEvent>().Last().Seconds);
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
    public void HealthyPiKeepsItsOximeterOffTheBusAndRecords()
    {
        var bench = new Bench(BoardProfile.HealthyPi4.Name, SyntheticEcg.Base);
        bench.EndAt(12);

        Program.Run(new RecorderImage(), BoardProfile.HealthyPi4);

        Assert.IsGreaterThanOrEqualTo(8, bench.UartEvents.OfType<BeatEvent>().Count());
    }

    [TestMethod]
    public void TheDefaultImageStreamsTheWaveformUnaskedAndLeavesTheRadioOff()
    {
        var bench = new Bench(BoardProfile.DevKit.Name, SyntheticEcg.Base) { FreeHeapBytes = 50_000 };
        bench.EndAt(4);

        Program.Main();

        Assert.MatchesRegex(
            $@"recorder image.* {50_000 + ImageHeap.RecorderBytesBeforeMain} bytes, {ImageHeap.RecorderBytes} needed; \d+ ns",
            bench.Log[0]);
        Assert.AreEqual(0, bench.UartEvents.OfType<SamplesEvent>().First().Seconds);
        Assert.IsNull(bench.AdvertisedService);
    }

    [TestMethod]
    public void TheUartGoesOnWhenAdvertisingDoesNotBegin()
    {
        var bench = new Bench(BoardProfile.DevKit.Name, SyntheticEcg.Base) { RadioFails = true };
        bench.EndAt(6);

        Program.Run(new BluetoothImage(), BoardProfile.DevKit);

        Assert.Contains("without BLE", bench.Log[1]);
        Assert.Contains("Advertising did not begin", bench.Log[1]);
        Assert.IsNotEmpty(bench.UartEvents.OfType<BeatEvent>());
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void TooSmallAHeapIsToldOnceWithTheImageThatFits(bool isBluetooth)
    {
        Image image = isBluetooth ? new BluetoothImage() : new RecorderImage();
        var bench = new Bench(BoardProfile.DevKit.Name, SyntheticEcg.Base) { FreeHeapBytes = 49_000 - image.BytesBeforeMain };
        bench.EndAt(4);

        Program.Run(image, BoardProfile.DevKit);

        Assert.HasCount(2, bench.Log);
        Assert.MatchesRegex($"too small for the {image.Name} image.*recorder image.*ESP32_REV0", bench.Log[1]);
        Assert.AreEqual((0, 0), (bench.Reboots, bench.UartBytes.Count));
    }

    [TestMethod]
    public void RunningOutOfMemoryEndsWithTheSameAdviceAndNoRestart()
    {
        var bench = new Bench(BoardProfile.DevKit.Name, SyntheticEcg.Base);
        bench.At(2, () => throw new InsufficientMemoryException());

        Program.Main();

        Assert.Contains("too small", bench.Log[^1]);
        Assert.AreEqual(0, bench.Reboots);
    }

    [TestMethod]
    public void EachPressIsOneMarkerHoweverItBouncesOrIsHeld()
    {
        var bench = new Bench(BoardProfile.DevKit.Name, SyntheticEcg.Base);
        bench.Press(3, forSeconds: 0.02);
        bench.Press(5, forSeconds: 4);
        bench.Press(11, forSeconds: 0.3);
        bench.EndAt(14);

        Program.Main();

        var markerSeconds = new List<double>();
        new FrameSplitter(frame => markerSeconds.AddRange(frame.Type == FrameType.Marker ? [frame.SampleIndex / 250.0] : []))
            .Add([.. bench.UartBytes]);
        double origin = bench.Chip.Converter.InputOrigin!.Value / 1e6;
        Assert.HasCount(3, markerSeconds);
        Assert.IsTrue(markerSeconds.Zip([3, 5, 11]).All(pair => origin + pair.First - pair.Second is >= 0 and < 0.7));
    }

    [TestMethod]
    public void TheLedFlashesWithGoodBeatsAndIsDarkOnceAnElectrodeIsOff()
    {
        var bench = new Bench(BoardProfile.DevKit.Name, SyntheticEcg.Base);
        bench.Chip.Faults.TripsLeadOff = seconds => seconds > 15;
        bench.EndAt(25);

        Program.Main();

        Assert.IsInRange(9, 10, bench.Flashes.Count(seconds => seconds is > 6 and < 16));
        Assert.IsLessThan(16.5, bench.Flashes[^1]);
        Assert.IsFalse(bench.IsLedLit);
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
