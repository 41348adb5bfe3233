using NanoHolter.Analysis;

namespace NanoHolter.Monitor.Links;

/// <summary>
/// The protocol over a UART. A write that overfills the transmit FIFO parks the loop, and the platform cannot say
/// how full the FIFO is, so the link works that out from the clock and the baud rate.
/// </summary>
public sealed class UartLink : Link
{
    /// <summary>The ESP32's FIFO holds 128 bytes. The rest is a margin for the time between reading the clock and writing.</summary>
    internal const int FifoBytes = 120;

    private const int BitsPerByte = 10;

    private readonly ISerialPort _port;
    private readonly int _microsecondsPerByte;
    private long _countedUntilMicroseconds;
    private int _bytesInFifo;

    /// <summary>Uses a port that is open at <paramref name="baudRate"/>.</summary>
    public UartLink(ISerialPort port, int baudRate)
    {
        _port = port;
        _microsecondsPerByte = (BitsPerByte * 1_000_000 / baudRate) + 1;
        IsUp = true;
    }

    internal override void Transmit(long nowMicroseconds, Backlog backlog, IPacer pacer)
    {
        if (QueuedBytes == 0)
        {
            return;
        }

        long sentBytes = (nowMicroseconds - _countedUntilMicroseconds) / _microsecondsPerByte;
        _bytesInFifo = sentBytes < _bytesInFifo ? _bytesInFifo - (int)sentBytes : 0;
        _countedUntilMicroseconds += sentBytes * _microsecondsPerByte;
        int count = QueuedBytes < FifoBytes - _bytesInFifo ? QueuedBytes : FifoBytes - _bytesInFifo;
        if (count > 0)
        {
            _bytesInFifo += count;
            _port.Write(Queue, count);
            Dequeue(count);
        }
    }

    private protected override int Read(byte[] bytes) => _port.Read(bytes, bytes.Length);
}
