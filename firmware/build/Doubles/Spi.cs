using Doubles;

namespace System.Device.Spi;

internal enum SpiMode
{
    Mode1 = 1,
}

internal sealed class SpiConnectionSettings
{
    public SpiConnectionSettings(int busId, int chipSelectLine)
    {
        BusId = busId;
        ChipSelectLine = chipSelectLine;
    }

    public int BusId { get; }

    public int ChipSelectLine { get; }

    public SpiMode Mode { get; set; }

    public int ClockFrequency { get; set; } = 500_000;
}

internal sealed class SpiDevice
{
    private readonly SpiConnectionSettings _settings;

    private SpiDevice(SpiConnectionSettings settings) => _settings = settings;

    public static SpiDevice Create(SpiConnectionSettings settings) => new(settings);

    public void TransferFullDuplex(ushort[] writeBuffer, ushort[] readBuffer) =>
        Wiring.Bench.Transfer(_settings, writeBuffer, readBuffer);
}
