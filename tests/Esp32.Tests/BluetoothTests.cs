using System.Text;
using Holter.Datasets.Synthetic;
using Holter.Formats.Captures;
using Holter.Signals;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using NanoHolter.Esp32;
using NanoHolter.Monitor;
using NanoHolter.Monitor.Links;
using NanoHolter.Protocol;

namespace Esp32.Tests;

[TestClass]
public sealed class BluetoothTests
{
    private const double AfterWindow = BleLink.PairingWindowSeconds + 1;

    private static readonly byte[] WaveformOn = Commands.Encode(FrameType.Waveform, 1);

    [TestMethod]
    public void AnUnpairedAppGetsTheHeartRateAndNothingElse()
    {
        Bench bench = NewBench(bpm: 75);
        var app = new Phone(bench);
        bool? wasAcknowledged = null;
        bench.At(2, () => app.Connect());
        bench.At(3, () => wasAcknowledged = app.Write(WaveformOn));
        bench.EndAt(15);

        Program.Run(new BluetoothImage(), BoardProfile.DevKit);

        Assert.AreEqual(GattServiceUuids.HeartRate, bench.AdvertisedService);
        Assert.AreEqual("164B3303", Convert.ToHexString(app.HeartRates[^1]), "Contact, 75 bpm, and one interval of 819/1024 s.");
        Assert.IsFalse(wasAcknowledged);
        Assert.AreEqual(0, app.StreamBytes);
        Assert.AreEqual(FirmwareVersion.Text, TextOf(GattCharacteristicUuids.FirmwareRevisionString));
        Assert.AreEqual(BoardProfile.DevKit.Name, TextOf(GattCharacteristicUuids.ModelNumberString));
    }

    [TestMethod]
    public void AfterTheWindowTheOwnerReturnsAndAStrangerGetsNothing()
    {
        Bench bench = NewBench(bpm: 60);
        Phone owner = new(bench), stranger = new(bench);
        bool? strangerWasAcknowledged = null;
        bench.At(2, () => Open(owner));
        bench.At(AfterWindow, () =>
        {
            owner.Disconnect();
            stranger.Connect();
        });
        bench.At(AfterWindow + 2, () =>
        {
            stranger.Encrypt();
            strangerWasAcknowledged = stranger.Write(WaveformOn);
        });
        bench.At(AfterWindow + 4, () =>
        {
            stranger.Disconnect();
            Open(owner);
        });
        bench.EndAt(AfterWindow + 12);

        Program.Run(new BluetoothImage(), BoardProfile.DevKit);

        Assert.AreEqual(0, stranger.StreamBytes);
        Assert.IsFalse(strangerWasAcknowledged);
        Assert.IsFalse(stranger.IsBonded);
        Assert.IsGreaterThan(AfterWindow + 8, owner.Events.OfType<SamplesEvent>().Last().Seconds);
    }

    [TestMethod]
    public void APairingWithoutACodeIsNotTrusted()
    {
        Bench bench = NewBench(bpm: 60);
        var client = new Phone(bench);
        bench.At(2, () =>
        {
            client.Connect();
            client.Encrypt(canCompareCodes: false);
        });
        bench.EndAt(6);

        Program.Run(new BluetoothImage(), BoardProfile.DevKit);

        Assert.AreEqual(0, client.StreamBytes);
    }

    [TestMethod]
    [DataRow(30, 60)]
    [DataRow(60, 240)]
    public void EveryBeatOfADropArrivesAtTheSmallestMtu(int dropSeconds, int bpm)
    {
        Bench bench = NewBench(bpm);
        var phone = new Phone(bench);
        bench.At(0, () => Open(phone, mtu: 247));
        bench.At(70, () => phone.IsInRange = false);
        bench.At(90, phone.Disconnect);
        bench.At(70 + dropSeconds, () => Open(phone, mtu: 23));
        bench.EndAt(90 + dropSeconds);

        Program.Run(new BluetoothImage(), BoardProfile.DevKit);

        double[] sent = [.. bench.UartEvents.OfType<BeatEvent>().Select(beat => beat.Seconds)];
        double[] arrived = [.. phone.Events.OfType<BeatEvent>().Select(beat => beat.Seconds)];
        Assert.IsGreaterThan((85 + dropSeconds) * bpm / 60, arrived.Length);
        CollectionAssert.AreEqual(sent[..(arrived.Length - 1)], arrived[..^1]);
        Assert.IsGreaterThan(20, phone.LongestNotification);
    }

    private static Bench NewBench(int bpm) => new(BoardProfile.DevKit.Name, SyntheticEcg.Base with { Bpm = bpm, Seconds = 200 });

    private static void Open(Phone phone, int mtu = 23)
    {
        phone.Connect(mtu);
        phone.Encrypt();
        Assert.IsTrue(phone.Write(WaveformOn));
    }

    private static string TextOf(Guid uuid) => Encoding.UTF8.GetString(Phone.Find(uuid).Parameters.StaticValue.ToArray());
}
