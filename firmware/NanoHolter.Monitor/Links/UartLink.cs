using NanoHolter.Ads1292;
using NanoHolter.Analysis;

namespace NanoHolter.Monitor.Links;

/// <summary>
/// The protocol over a UART. A write that overfills the transmit FIFO parks the loop, and the platform cannot say
/// how full the FIFO is, so the link works that out from the clock and the baud rate.
/// </summary>
public sealed class UartLink : Link
{
    /// <summary>The ESP32's FIFO holds 128 bytes; a few are left for an error in the baud rate.</summary>
    private const int FifoBytes = 124;

    private const int BitsPerByte = 10;

    private readonly ISerialPort _port;
    private readonly IClock _clock;
    private readonly int _microsecondsPerByte;
    private long _fifoEmptyAt;

    /// <summary>Uses a port that is open at <paramref name="baudRate"/>.</summary>
    public UartLink(ISerialPort port, int baudRate, IClock clock)
    {
        _port = port;
        _clock = clock;
        _microsecondsPerByte = (BitsPerByte * 1_000_000 / baudRate) + 1;
        IsUp = true;
    }

    internal override void Transmit(long nowMicroseconds, Backlog backlog, IPacer pacer)
    {
        if (QueuedBytes == 0)
        {
            return;
        }

        int room = _fifoEmptyAt > nowMicroseconds
            ? FifoBytes - 1 - (int)((_fifoEmptyAt - nowMicroseconds) / _microsecondsPerByte)
            : FifoBytes;
        int count = QueuedBytes < room ? QueuedBytes : room;
        if (count > 0)
        {
            _port.Write(Queue, count);
            Dequeue(count);

            // Read afresh: after a stall the bytes went in later than the poll began.
            long writtenAt = _clock.Microseconds;
            _fifoEmptyAt = (_fifoEmptyAt > writtenAt ? _fifoEmptyAt : writtenAt) + (count * _microsecondsPerByte);
            pacer.KeepSampling();
        }
    }

    private protected override int Read(byte[] bytes) => _port.Read(bytes, bytes.Length);
}
