using Holter.Board.Chip;
using NanoHolter.Ads1292;

namespace Holter.Tests.Board;

[TestClass]
public sealed class DriverTests
{
    [TestMethod]
    [DataRow((byte)0x73, "01E01081002C0C000203")]
    [DataRow((byte)0x53, "01E01081002C0C000207")]
    public void BothPartsAreAcceptedAndSetUpForOneLead(byte id, string registers)
    {
        Bench bench = new Bench(id).Start();
        Assert.AreEqual(id, bench.Driver.Id);
        Assert.AreEqual(registers, RegistersOf(bench));
    }

    [TestMethod]
    public void EverySettingReachesItsRegister()
    {
        var other = new Ads1292Settings
        {
            DataRate = DataRate.Sps500,
            Gain = Gain.X12,
            Channel = Channel.One,
            DrivesRightLeg = false,
            DetectsLeadOff = false,
        };
        Assert.AreEqual("02A01060810000000203", RegistersOf(new Bench().Start(other)));
        Assert.AreEqual("01A31081052C00000203", RegistersOf(new Bench().Start(new Ads1292Settings { UsesTestSignal = true })));
    }

    [TestMethod]
    [DataRow((byte)0x00, "reads 00", "supply")]
    [DataRow((byte)0xFF, "reads FF", "CS")]
    [DataRow((byte)0x39, "reads 39", "mode 1")]
    [DataRow((byte)0x52, "reads 52", "ADS1291")]
    public void AWrongIdIsRetriedBrieflyAndThenShownWithTheLikelyWire(byte miso, string shown, string hint)
    {
        var bench = new Bench();
        bench.Chip.Faults.StuckMiso = miso;
        var failure = Assert.ThrowsExactly<Ads1292Exception>(bench.Driver.Reset);
        Assert.AreEqual((Ads1292Error.WrongId, (int)miso), (failure.Error, failure.Detail));
        Assert.Contains(shown, failure.Message);
        Assert.Contains(hint, failure.Message);
        Assert.IsInRange(100_000, 200_000, bench.Clock.Now);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void AChipStillStreamingFromBeforeAResetIsTakenOver(bool isResetPinLoose)
    {
        Bench bench = new Bench().Start(new Ads1292Settings { DataRate = DataRate.Sps500 });
        bench.Send(0x10);
        bench.Chip.Faults.IsResetPinLoose = isResetPinLoose;
        bench.InputMv = 1;
        Assert.AreEqual(20_798, bench.Start().NextSample());
    }

    [TestMethod]
    public void AResetPulseThatIsHeldUpStillWorks()
    {
        var bench = new Bench();
        bench.Clock.Stall(at: 33_010, microseconds: 20_000);
        Assert.AreEqual(0, bench.Start().NextSample());
    }

    [TestMethod]
    public void EachRegisterIsReadBack()
    {
        Bench bench = new Bench().Start();
        for (int address = ChipRegisters.Config1; address <= ChipRegisters.Resp2; address++)
        {
            bench.Chip.Registers[address] ^= 0x40;
            Assert.AreEqual(address, bench.Driver.FindChangedRegister());
            bench.Chip.Registers[address] ^= 0x40;
        }

        bench.Chip.Faults.StuckMiso = 0;
        Assert.AreEqual(Ads1292Error.ReadBack,
            Assert.ThrowsExactly<Ads1292Exception>(() => bench.Driver.Configure(new Ads1292Settings())).Error);
    }

    [TestMethod]
    [DataRow(Channel.One, 0x03)]
    [DataRow(Channel.Two, 0x0C)]
    public void LeadOffNamesItsInputsAndIsNoChangeOfConfiguration(Channel channel, int inputs)
    {
        Bench bench = new Bench { InputMv = double.NaN }.Start(new Ads1292Settings { Channel = channel });
        Assert.AreEqual(Ads1292Device.LeadOff + inputs, bench.NextSample());
        Assert.AreEqual(0, bench.Driver.FindChangedRegister());
    }

    [TestMethod]
    public void EachGainHasItsScale()
    {
        foreach (Gain gain in Enum.GetValues<Gain>())
        {
            foreach (Channel channel in Enum.GetValues<Channel>())
            {
                var settings = new Ads1292Settings { Gain = gain, Channel = channel };
                int code = new Bench { InputMv = -123.456 }.Start(settings).NextSample();
                Assert.AreEqual(-123_456, (double)code * settings.FullScaleMicrovolts / Ads1292Device.LargestCode, delta: 1);
            }
        }
    }

    [TestMethod]
    public void AWaitForASilentChipTimesOut()
    {
        Bench bench = new Bench().Start();
        bench.Chip.Faults.IsSilent = true;
        double start = bench.Clock.Now;
        Assert.AreEqual(Ads1292Device.TimedOut, bench.Driver.WaitForConversion(bench.Driver.CountConversions() + 1, 50_000));
        Assert.AreEqual(50_000, bench.Clock.Now - start, delta: 200);
    }

    [TestMethod]
    public void SettingsThatTheChipLacksAreRefused()
    {
        Assert.ThrowsExactly<ArgumentException>(() => new Bench().Start(new Ads1292Settings { Gain = (Gain)5 }));
        Assert.ThrowsExactly<ArgumentException>(() => new Bench().Start(new Ads1292Settings { DataRate = (DataRate)7 }));
    }

    private static string RegistersOf(Bench bench) =>
        Convert.ToHexString([.. Enumerable.Range(ChipRegisters.Config1, 10).Select(address => bench.Chip.Registers[address])]);
}
