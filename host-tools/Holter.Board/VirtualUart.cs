using System.Collections.Concurrent;
using NanoHolter.Monitor.Links;

namespace Holter.Board;

/// <summary>A UART like the ESP32's: a write that overfills its FIFO holds the caller up.</summary>
internal sealed class VirtualUart(VirtualClock clock, BoardCosts costs) : ISerialPort
{
    public const int BaudRate = 115_200;

    private const int FifoBytes = 128;
    private const double ByteMicroseconds = 10e6 / BaudRate;

    private readonly ConcurrentQueue<byte> _received = new();
    private double _fifoEmptyAt;

    /// <summary>Shows the bytes of each write. An exception from a handler reaches the firmware as one from the port.</summary>
    public event Action<ReadOnlySpan<byte>>? Written;

    /// <summary>Puts bytes on the device's receive line. Any thread may call it.</summary>
    public void Receive(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            _received.Enqueue(value);
        }
    }

    public void Write(byte[] bytes, int count)
    {
        clock.Spend(costs.TransferCallMicroseconds);
        _fifoEmptyAt = Math.Max(_fifoEmptyAt, clock.Now) + (count * ByteMicroseconds);
        clock.Spend(Math.Max(0, _fifoEmptyAt - (FifoBytes * ByteMicroseconds) - clock.Now));
        Written?.Invoke(bytes.AsSpan(0, count));
    }

    public int Read(byte[] bytes, int maxCount)
    {
        clock.Spend(costs.LightCallMicroseconds);
        int count = 0;
        while (count < maxCount && _received.TryDequeue(out byte value))
        {
            bytes[count++] = value;
        }

        return count;
    }
}
