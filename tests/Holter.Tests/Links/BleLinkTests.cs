using Holter.Formats.Captures;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Monitor.Links;
using NanoHolter.Protocol;

namespace Holter.Tests.Links;

[TestClass]
public sealed class BleLinkTests
{
    [TestMethod]
    [DataRow(23)]
    [DataRow(24)]
    [DataRow(185)]
    [DataRow(517)]
    public void TheStreamIsWholeAtAnyMtu(int mtu)
    {
        var rig = new LinkRig(waveform: true);
        rig.Connect(mtu);

        rig.Wait(0.2).Run(20).Drain();

        Assert.IsLessThanOrEqualTo(mtu - 3, rig.Notifications.Max(bytes => bytes.Length));
        Assert.AreEqual(0, rig.Status.DroppedFrames);
        CollectionAssert.AreEqual(BeatsIn(rig.UartEvents), BeatsIn(rig.BleEvents));
        Assert.AreEqual(20 * 250, rig.BleEvents.OfType<SamplesEvent>().Sum(block => block.Millivolts.Length));
    }

    [TestMethod]
    public void ANotificationFitsOneBufferOfTheStackWhateverTheMtu()
    {
        var rig = new LinkRig();
        rig.Connect(517);
        rig.Wait(0.2).Ble.OnDisconnected();
        rig.Run(30).Connect(517);
        rig.NotificationsPerSecond = 2;

        Assert.AreEqual(182, rig.Wait(2).Notifications.Max(bytes => bytes.Length));
    }

    [TestMethod]
    public void ASlowLinkDropsTheWaveformFirstAndCountsIt()
    {
        var rig = new LinkRig(waveform: true) { NotificationsPerSecond = 15 };
        rig.Connect();
        rig.Wait(0.2).Run(60).Drain().Wait(2).Hub.SendStatus(rig.Status);
        rig.Wait(1);

        var events = new List<StreamEvent>();
        var decoder = new StreamDecoder(events.Add);
        rig.Notifications.ForEach(bytes => decoder.Add(bytes));

        int blocksLost = rig.UartEvents.OfType<SamplesEvent>().Count() - events.OfType<SamplesEvent>().Count();
        Assert.IsGreaterThan(50, blocksLost);
        Assert.AreEqual(blocksLost, rig.Status.DroppedFrames);
        Assert.AreEqual(blocksLost, decoder.MissingFrames);
        Assert.HasCount(rig.BeatIndices.Count, events.OfType<WavesEvent>());
    }

    [TestMethod]
    [DataRow(75, 0, 30)]
    [DataRow(75, 31, 150)]
    [DataRow(250, 5, 55)]
    public void BeatsAndGapsMissedInADropArriveOnceAndInOrder(int bpm, int unnoticedSeconds, int downSeconds)
    {
        var rig = new LinkRig(waveform: true) { BeatsPerMinute = bpm };
        rig.Connect();
        rig.Wait(0.2).Run(100);
        int arrived = rig.Notifications.Count;
        rig.Run(unnoticedSeconds).Ble.OnDisconnected();
        rig.Notifications.RemoveRange(arrived, rig.Notifications.Count - arrived);
        rig.Hub.OnGap(rig.Index, 125, GapCause.Stall);
        rig.Skip(125);
        rig.Run(downSeconds).Connect();

        rig.Run(20).Drain();

        CollectionAssert.AreEqual(BeatsIn(rig.UartEvents), BeatsIn(rig.BleEvents));
        Assert.AreEqual(rig.UartEvents.OfType<GapEvent>().Single(), rig.BleEvents.OfType<GapEvent>().Single());
    }

    [TestMethod]
    public void ADropBeyondTheBacklogLosesTheOldestBeatsAndCountsThem()
    {
        var rig = new LinkRig { BeatsPerMinute = 150 };
        rig.Connect();
        rig.Wait(0.2).Run(4).Drain().Ble.OnDisconnected();
        rig.Run(120).Connect();

        rig.Wait(20).Hub.SendStatus(rig.Status);

        Assert.HasCount(10 + Backlog.UsualCapacity, BeatsIn(rig.BleEvents));
        Assert.AreEqual(300 - Backlog.UsualCapacity, rig.Status.DroppedFrames);
    }

    [TestMethod]
    public void TheBacklogStillArrivesAfterMoreLostEventsThanHalfTheSequenceNumbers()
    {
        var rig = new LinkRig();
        rig.Connect();
        rig.Wait(0.2).Ble.OnDisconnected();
        AddBeats(rig, 40_000).Connect();

        rig.Wait(20);

        Assert.HasCount(Backlog.UsualCapacity, BeatsIn(rig.BleEvents));
    }

    [TestMethod]
    public void ADropDuringALongCatchUpResumesNearWhereItWas()
    {
        const int BeatCount = 15_000, BytesPerBeat = 20;
        var rig = new LinkRig(backlogEvents: BeatCount);
        rig.Connect();
        rig.Wait(0.2).Ble.OnDisconnected();
        AddBeats(rig, BeatCount).Connect();
        rig.Wait(100).Ble.OnDisconnected();
        rig.Connect();

        rig.Wait(200);

        // The rig sends 100 beats a second, and at most two timeouts of 32 s are repeated.
        Assert.HasCount(BeatCount, BeatsIn(rig.BleEvents));
        Assert.IsLessThan(BeatCount + 6500, rig.Notifications.Sum(bytes => bytes.Length) / BytesPerBeat);
    }

    [TestMethod]
    [DataRow(1 << 19)]
    [DataRow(24 * 3600 * 250)]
    public void AnOldBeatInTheBacklogKeepsItsTime(int silentSamples)
    {
        const long First = (1L << 32) - 896;
        var rig = new LinkRig(firstIndex: First);
        rig.Connect();
        rig.Wait(0.2).Ble.OnDisconnected();
        rig.Run(4).Skip(silentSamples);
        rig.Run(4).Connect();

        rig.Wait(5);

        CollectionAssert.AreEqual(BeatsIn(rig.UartEvents), BeatsIn(rig.BleEvents));
    }

    [TestMethod]
    public void TheWaveformKeepsItsTimeAcrossAReconnection()
    {
        var rig = new LinkRig();
        rig.Ble.StreamsWaveform = true;
        rig.Connect();
        rig.Run(2.12).Ble.OnDisconnected();
        rig.Run(3.08).Connect();

        rig.Run(4).Drain();

        SamplesEvent[] blocks = [.. rig.BleEvents.OfType<SamplesEvent>()];
        Assert.IsGreaterThan(9, blocks[^1].EndSeconds);
        Assert.IsTrue(blocks.All(block => block.Millivolts.Index().All(
            sample => sample.Item == LinkRig.MicrovoltsAt((long)Math.Round(block.Seconds * 250) + sample.Index) / 1000.0)));
    }

    [TestMethod]
    public void TrustEndsWithTheConnection()
    {
        var rig = new LinkRig();
        rig.Connect();
        rig.Run(3).Ble.OnDisconnected();
        rig.Notifications.Clear();
        rig.Ble.OnStreamSubscription(true);

        bool wasTaken = rig.Ble.OnWritten(Commands.Encode(FrameType.Stop));
        rig.Run(3);

        Assert.IsFalse(wasTaken);
        Assert.IsEmpty(rig.Notifications);
        Assert.IsEmpty(rig.CommandsRun);
    }

    [TestMethod]
    public void CommandsMayComeInPiecesAndAFullInboxRefusesMore()
    {
        var rig = new LinkRig();
        rig.Connect();
        byte[] command = Commands.Encode(FrameType.Start);
        for (int i = 0; i < 10; i++)
        {
            Assert.IsTrue(rig.Ble.OnWritten(command[..i]) && rig.Ble.OnWritten(command[i..]));
            rig.Wait(0.4);
        }

        Assert.HasCount(10, rig.CommandsRun);
        Assert.HasCount(10, rig.BleEvents.OfType<ReplyEvent>());
        Assert.IsFalse(rig.Ble.OnWritten(new byte[65]));
    }

    [TestMethod]
    public void PairingClosesAfterItsWindow() =>
        Assert.AreEqual(BleLink.PairingWindowSeconds, new LinkRig().Wait(130).PairingClosedAtSeconds!.Value, 0.2);

    [TestMethod]
    public void TheHeartRateCarriesOnlyGoodIntervals()
    {
        LinkRig rig = Subscribed();
        rig.Hub.OnBeat(new Beat { RrSamples = 250, HasGoodInterval = true });
        rig.Hub.OnBeat(new Beat { RrSamples = 100, IsGood = true });
        rig.Hub.OnBeat(new Beat { RrSamples = 125, HasGoodInterval = true });
        rig.Wait(1);
        Assert.IsEmpty(rig.HeartRates, "There is no rate yet.");

        rig.Hub.OnRhythm(RhythmEvent.HeartRate, 0, 80);

        CollectionAssert.AreEqual(new[] { "165000040002" }, rig.Wait(3).HeartRates);
    }

    [TestMethod]
    public void ARateAbove255TakesTwoBytesAndStillFitsTheSmallestMtu()
    {
        LinkRig rig = Subscribed();
        for (int i = 0; i < 12; i++)
        {
            rig.Hub.OnBeat(new Beat { RrSamples = 50, HasGoodInterval = true });
        }

        rig.Hub.OnRhythm(RhythmEvent.HeartRate, 0, 300);

        CollectionAssert.AreEqual(new[] { "172C01" + string.Concat(Enumerable.Repeat("CD00", 8)) }, rig.Wait(1).HeartRates);
    }

    [TestMethod]
    [DataRow(SignalState.LeadOff, "063C,043C")]
    [DataRow(SignalState.Flat, "063C,043C")]
    [DataRow(SignalState.Noisy, "063C")]
    public void LostContactIsReportedOnceAndNeverAsARateOfZero(SignalState state, string expected)
    {
        LinkRig rig = Subscribed();
        rig.Hub.OnSignalState(state, 0);
        rig.Wait(2).Hub.OnRhythm(RhythmEvent.HeartRate, 0, 60);

        rig.Wait(1).Hub.OnSignalState(state, 0);

        Assert.AreEqual(expected, string.Join(',', rig.Wait(10).HeartRates));
    }

    private static LinkRig AddBeats(LinkRig rig, int count)
    {
        for (int beat = 0; beat < count; beat++)
        {
            rig.Skip(200);
            rig.Hub.OnBeat(new Beat { SampleIndex = rig.Index - 100, RrSamples = 200 });
        }

        return rig;
    }

    private static LinkRig Subscribed()
    {
        var rig = new LinkRig();
        rig.Ble.OnHeartRateSubscription(true);
        return rig;
    }

    private static (double, double?)[] BeatsIn(List<StreamEvent> events) =>
        [.. events.OfType<BeatEvent>().Select(beat => (beat.Seconds, beat.Row.RrMs))];
}
