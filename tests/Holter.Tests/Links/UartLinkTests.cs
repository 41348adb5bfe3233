using CsCheck;
using Holter.Formats.Captures;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Tests.Links;

[TestClass]
public sealed class UartLinkTests
{
    [TestMethod]
    [DataRow(115_200, 0)]
    [DataRow(9_600, 0)]
    [DataRow(9_600, 90_000)]
    [DataRow(2_400, 500_000)]
    public void AWriteNeverOverfillsTheFifo(int baudRate, int stallMicroseconds)
    {
        var rig = new LinkRig(baudRate: baudRate, waveform: true) { BeatsPerMinute = 250 };
        rig.StallBeforeWriteMicroseconds = stallMicroseconds;

        rig.Run(20);

        Assert.IsInRange(64, 128, rig.FullestFifoBytes);
    }

    [TestMethod]
    public void AHealthyLinkDropsNothingAtTheHighestRates()
    {
        var rig = new LinkRig(waveform: true) { BeatsPerMinute = 300 };
        rig.BeginRun(500);

        rig.Run(30).Drain();

        Assert.AreEqual(0, rig.Status.DroppedFrames);
        Assert.AreEqual(30 * 500, rig.UartEvents.OfType<SamplesEvent>().Sum(block => block.Millivolts.Length));
    }

    [TestMethod]
    public void ABurstOfLateBeatsCostsAHealthyLinkNoWaveform()
    {
        LinkRig rig = new LinkRig(waveform: true) { BeatsPerMinute = 1 }.Run(3).Drain();
        for (int beat = 1; beat <= 4; beat++)
        {
            rig.Hub.OnBeat(new Beat { SampleIndex = beat * 150 });
            rig.Hub.OnWaves(new BeatWaves { BeatSampleIndex = beat * 150 });
        }

        Array.ForEach(new int[64], rig.Hub.OnSample);
        rig.Wait(1).Hub.SendStatus(rig.Status);

        Assert.AreEqual(0, rig.Status.DroppedFrames);
    }

    [TestMethod]
    public void ABeatBeyondTheEndOfTheInputHasNoDelay()
    {
        var rig = new LinkRig();

        rig.Hub.OnBeat(new Beat { SampleIndex = 2 });

        Assert.AreEqual(0.008, rig.Drain().UartEvents.OfType<BeatEvent>().Single().Row.ReportedSeconds);
    }

    [TestMethod]
    public void APortThatThrowsIsCountedAndLosesNoBeat()
    {
        LinkRig rig = new LinkRig(waveform: true).Run(5);
        rig.PortThrows = true;
        rig.Run(40);
        rig.PortThrows = false;

        rig.Run(5).Drain();

        Assert.IsPositive(rig.Status.LinkErrors);
        CollectionAssert.AreEqual(
            rig.BeatIndices.Select(index => index / 250.0).ToArray(),
            rig.UartEvents.OfType<BeatEvent>().Select(beat => beat.Seconds).ToArray());
    }

    [TestMethod]
    public void EachCommandIsRunAndAnswered()
    {
        var rig = new LinkRig();
        (FrameType Type, int Argument, CommandResult Result)[] commands =
        [
            (FrameType.Stop, 0, CommandResult.Accepted), (FrameType.Start, 0, CommandResult.Accepted),
            (FrameType.Rate, 500, CommandResult.Accepted), (FrameType.SelfTest, 0, CommandResult.Accepted),
            (FrameType.Waveform, 1, CommandResult.Accepted), (FrameType.Waveform, 2, CommandResult.BadArgument),
            ((FrameType)0xC0, 0, CommandResult.UnknownCommand),
        ];

        Send(rig, commands.SelectMany((command, i) => Commands.Encode(command.Type, command.Argument, 1000 + i)));

        CollectionAssert.AreEqual(new[] { "stop", "start", "rate 500", "self-test" }, rig.CommandsRun);
        Assert.IsTrue(rig.Uart.StreamsWaveform && !rig.Ble.StreamsWaveform);
        CollectionAssert.AreEqual(
            commands.Select((command, i) => new ReplyEvent(0, command.Type, 1000 + i, command.Result)).ToArray(),
            rig.UartEvents.OfType<ReplyEvent>().ToArray());
    }

    [TestMethod]
    public void ItsOwnFramesEchoedBackAreNotCommands()
    {
        LinkRig rig = new LinkRig().Run(3).Drain();
        int sent = rig.UartBytes.Count;

        Send(rig, [.. rig.UartBytes]);

        Assert.HasCount(sent, rig.UartBytes);
    }

    [TestMethod]
    public void NoiseAndDamagedCommandsRunNothingAndHoldNothingBack()
    {
        Gen<byte[]> noise = Gen.OneOf(Gen.Byte, Gen.OneOf<byte>(0xA5, 0x01, 0x00, 0x10, 0x81)).Array[0, 60];
        Gen<byte[]> damaged = Gen.Select(Gen.Int[0, 17], Gen.Byte[1, 255], (at, mask) =>
        {
            byte[] bytes = Commands.Encode(FrameType.Stop);
            bytes[at] ^= mask;
            return bytes;
        });
        Gen<byte[]> torn = Gen.Int[0, 13].Select(length => Commands.Encode(FrameType.Stop)[..length]);

        Gen.OneOf(noise, damaged, torn).Array[1, 8].SampleSeeded(
            1500,
            pieces =>
            {
                var rig = new LinkRig();
                Send(rig, [.. pieces.SelectMany(piece => piece), .. Commands.Encode(FrameType.SelfTest)]);
                Assert.AreEqual("self-test", string.Join(',', rig.CommandsRun));
                Assert.HasCount(1, rig.UartEvents.OfType<ReplyEvent>());
            });
    }

    private static void Send(LinkRig rig, IEnumerable<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            rig.UartInput.Enqueue(value);
        }

        rig.Wait(3);
        Assert.IsEmpty(rig.UartInput);
    }
}
