using Holter.Board.Chip;

namespace Holter.Tests.Board;

[TestClass]
public sealed class VirtualChipTests
{
    /// <summary>Transfers are in hex and parted by spaces; 11 is SDATAC.</summary>
    [TestMethod]
    [DataRow("200000", "SDATAC must come before")]
    [DataRow("11 10 08", "SDATAC must come before")]
    [DataRow("11 04 08", "Only WAKEUP")]
    [DataRow("11 06 11", "finished its reset")]
    [DataRow("11 1A", "CALIB_ON")]
    [DataRow("11 07", "not a command")]
    [DataRow("11 12FF", "DIN must stay low")]
    [DataRow("11 2000FF", "DIN must stay low")]
    [DataRow("11 410101", "CS must stay low throughout")]
    [DataRow("11 2B010000", "end at 0B")]
    [DataRow("11 400073", "Register 00")]
    [DataRow("11 410007", "Register 01")]
    [DataRow("11 410009", "Register 01")]
    [DataRow("11 420020", "Register 02")]
    [DataRow("11 440070", "Register 04")]
    [DataRow("11 450080", "Register 05")]
    [DataRow("11 460040", "Register 06")]
    [DataRow("11 4A0003", "Register 0A")]
    public void ForbiddenBytesAreRejected(string transfers, string rule)
    {
        Bench bench = PoweredUp(ChipRegisters.Ads1292Id);
        byte[][] all = [.. transfers.Split(' ').Select(Convert.FromHexString)];
        Array.ForEach(all[..^1], bytes => bench.Send(bytes));
        AssertViolates(rule, () => bench.Send(all[^1]));
    }

    [TestMethod]
    [DataRow(0, 1e6, "11", "mode 1")]
    [DataRow(1, 25e6, "00", "20 MHz")]
    [DataRow(1, 2e6, "200000", "1.024 MHz")]
    [DataRow(1, 2e6, "0A08", "4 tCLK apart")]
    public void ForbiddenBusSettingsAreRejected(int mode, double clockHz, string bytes, string rule)
    {
        Bench bench = PoweredUp();
        bench.Send(0x11);
        bench.Processor.Spi = new SpiSettings(mode, clockHz);
        AssertViolates(rule, () => bench.Send(Convert.FromHexString(bytes)));
    }

    [TestMethod]
    public void ForbiddenPinTimingIsRejected()
    {
        AssertViolates("powered up", () => new Bench().Send(0x11));
        AssertViolates("powering up", () => new Bench().Processor.SetResetPin(false));
        AssertViolates("1 tMOD", () => Pulse(microseconds: 5));
        AssertViolates("finished its reset", () => Pulse(microseconds: 10).Send(0x11));
        AssertViolates("4 tCLK after", () => PoweredUp().Processor.TransferFullDuplex([0, 0x1100], [0, 0]));

        Bench poweredDown = Pulse(microseconds: 5000);
        poweredDown.Clock.Spend(5000);
        AssertViolates("powered up", () => poweredDown.Send(0x11));

        Bench startPinHigh = PoweredUp();
        startPinHigh.Chip.IsStartPinHigh = true;
        AssertViolates("START pin", () => startPinHigh.Send(0x11, 0x08));
    }

    [TestMethod]
    public void AReadAcrossAConversionIsWholeOnDemandAndForbiddenWhenStreaming()
    {
        Bench bench = new Bench { InputMv = 1 }.Start();
        bench.NextSample();
        bench.Processor.Spi = new SpiSettings(1, ClockHz: 16_000);
        Assert.AreEqual("00C0000000000000513EC0", Convert.ToHexString(bench.Send([0x12, .. new byte[10]])));

        bench.Send(0x10);
        AssertViolates("must not span", () => bench.Send(new byte[9]));
    }

    [TestMethod]
    public void DataReadyFallsOnceAConversionAndRisesAtAnyClock()
    {
        Bench bench = new Bench().Start();
        double start = bench.Clock.Now;
        Assert.IsFalse(bench.Chip.IsDataReadyLow(start + 15_900));
        Assert.IsTrue(bench.Chip.IsDataReadyLow(start + 16_100));

        bench.Clock.Spend(16_100);
        bench.Exchange(0);
        Assert.IsFalse(bench.Chip.IsDataReadyLow(bench.Clock.Now));
        Assert.AreEqual(251, bench.Chip.CountDataReadyEdges(bench.Clock.Now + 1e6));
    }

    [TestMethod]
    public void StopLetsTheRunningConversionEnd()
    {
        Bench bench = new Bench().Start();
        bench.NextSample();
        bench.Send(0x0A);
        Assert.AreEqual(2, bench.Chip.CountDataReadyEdges(bench.Clock.Now + 1e6));
    }

    private static Bench PoweredUp(byte id = ChipRegisters.Ads1292RId)
    {
        var bench = new Bench(id);
        bench.Clock.Spend(40_000);
        return bench;
    }

    private static Bench Pulse(double microseconds)
    {
        Bench bench = PoweredUp();
        bench.Processor.SetResetPin(false);
        bench.Clock.Spend(microseconds);
        bench.Processor.SetResetPin(true);
        return bench;
    }

    private static void AssertViolates(string rule, Action act) =>
        Assert.Contains(rule, Assert.ThrowsExactly<DataSheetViolationException>(act).Message);
}
