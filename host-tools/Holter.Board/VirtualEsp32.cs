using System.Runtime.InteropServices;
using Holter.Board.Chip;
using NanoHolter.Ads1292;
using NanoHolter.Monitor;

namespace Holter.Board;

/// <summary>
/// The processor's side of the virtual board: what the ESP32 application gives the firmware, with a cost for each call.
/// </summary>
internal sealed class VirtualEsp32(VirtualAds1292 chip, VirtualClock clock, BoardCosts costs) : IAds1292Bus, IPlatform
{
    private const double ChipSelectHighMicroseconds = 4;

    public SpiSettings Spi { get; set; } = SpiSettings.Required;

    /// <summary>What a collection reports. It is an assumption: the virtual board has no heap of its own.</summary>
    public int FreeHeapBytes { get; set; } = 32 * 1024;

    /// <summary>What to add to a reading of the pulse counter, given the reading's number.</summary>
    public Func<long, int>? CounterError { get; set; }

    /// <summary>Added to the clock's readings.</summary>
    public long UptimeOffsetMicroseconds { get; set; }

    /// <summary>Called at each collection.</summary>
    public Action? Collecting { get; set; }

    public long CounterReads { get; private set; }

    public long Collections { get; private set; }

    public long Yields { get; private set; }

    public string? LastLogMessage { get; private set; }

    public long Microseconds
    {
        get
        {
            clock.Spend(costs.LightCallMicroseconds);
            return (long)clock.Now + UptimeOffsetMicroseconds;
        }
    }

    public long IdleMicroseconds => (long)clock.IdleMicroseconds;

    public void WaitUntil(long microseconds)
    {
        clock.Spend(costs.LightCallMicroseconds);
        clock.IdleUntil(microseconds - UptimeOffsetMicroseconds);
    }

    public void Sleep(int milliseconds)
    {
        Yields++;
        clock.Spend(costs.LightCallMicroseconds);
        clock.IdleUntil(clock.Now + (milliseconds * 1000));
    }

    public int CollectGarbage()
    {
        Collections++;
        Collecting?.Invoke();
        clock.Spend(costs.CollectionMicroseconds);
        return FreeHeapBytes;
    }

    public void Log(string message) => LastLogMessage = message;

    public void TransferFullDuplex(ushort[] writeBuffer, ushort[] readBuffer)
    {
        // The library checks neither length, and DMA fills whole 4-byte units.
        if (writeBuffer.Length != readBuffer.Length || readBuffer.Length % 2 != 0)
        {
            throw new ArgumentException("SPI buffers must have the same length, a multiple of 4 bytes.", nameof(readBuffer));
        }

        clock.Spend(costs.TransferCallMicroseconds);
        ReadOnlySpan<byte> output = MemoryMarshal.AsBytes<ushort>(writeBuffer);
        Span<byte> input = MemoryMarshal.AsBytes(readBuffer.AsSpan());
        double start = clock.Now, byteTime = Spi.ByteMicroseconds;

        chip.SetChipSelect(isHigh: false, start);
        for (int i = 0; i < output.Length; i++)
        {
            input[i] = chip.Exchange(output[i], Spi, start + ((i + 1) * byteTime));
        }

        // Like the library, this releases chip select with the last bit.
        chip.SetChipSelect(isHigh: true, start + (output.Length * byteTime));
        clock.Spend((output.Length * byteTime) + ChipSelectHighMicroseconds);
    }

    public void SetResetPin(bool isHigh)
    {
        clock.Spend(costs.AllocatingCallMicroseconds);
        chip.SetResetPin(isHigh, clock.Now);
    }

    public int CountConversions()
    {
        CounterReads++;
        clock.Spend(costs.AllocatingCallMicroseconds / 2);
        int count = (int)chip.CountDataReadyEdges(clock.Now) + (CounterError?.Invoke(CounterReads) ?? 0);
        clock.Spend(costs.AllocatingCallMicroseconds / 2);
        return count;
    }
}
