using Holter.Board;
using Holter.Board.Chip;
using NanoHolter.Ads1292;

namespace Holter.Tests.Board;

/// <summary>The driver and the virtual chip alone, with a steady voltage on the electrodes.</summary>
internal sealed class Bench
{
    public Bench(byte id = ChipRegisters.Ads1292RId)
    {
        Chip = new VirtualAds1292((_, _) => InputMv, id);
        Chip.Converter.NoiseMicrovoltsRms = 0;
        Processor = new VirtualEsp32(Chip, Clock, BoardCosts.Free);
        Driver = new Ads1292Device(Processor, Processor);
    }

    public VirtualClock Clock { get; } = new();

    public VirtualAds1292 Chip { get; }

    public VirtualEsp32 Processor { get; }

    public Ads1292Device Driver { get; }

    public double InputMv { get; set; }

    public Bench Start(Ads1292Settings? settings = null)
    {
        Driver.Reset();
        Driver.Configure(settings ?? new Ads1292Settings());
        Driver.Start();
        return this;
    }

    public int NextSample()
    {
        Assert.AreNotEqual(Ads1292Device.TimedOut, Driver.WaitForConversion(Driver.CountConversions() + 1, 20_000));
        return Driver.ReadSample();
    }

    /// <summary>One transfer of raw bytes, with chip select held as long as the data sheet asks.</summary>
    public byte[] Send(params byte[] bytes)
    {
        Chip.SetChipSelect(isHigh: false, Clock.Now);
        byte[] reply = [.. bytes.Select(Exchange)];
        Clock.Spend(10);
        Chip.SetChipSelect(isHigh: true, Clock.Now);
        Clock.Spend(10);
        return reply;
    }

    public byte Exchange(byte value)
    {
        Clock.Spend(Processor.Spi.ByteMicroseconds);
        return Chip.Exchange(value, Processor.Spi, Clock.Now);
    }
}
