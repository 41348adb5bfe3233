using System;
using NanoHolter.Monitor;
using NanoHolter.Monitor.Links;

namespace Firmware.Tests.Replay;

/// <summary>A clock and a UART that do the same on every runtime.</summary>
internal sealed class ReplayPlatform : IPlatform, ISerialPort
{
    // Time passes with each look at the clock, so that samples fall due during the analysis as they do on a board.
    private const int LookMicroseconds = 400;

    private readonly byte[] _sent;
    private int _sentCount;

    public ReplayPlatform(int capacityBytes) => _sent = new byte[capacityBytes];

    public long Now { get; set; }

    public long Microseconds => Now += LookMicroseconds;

    public long IdleMicroseconds { get; private set; }

    public byte[] Sent()
    {
        byte[] bytes = new byte[_sentCount];
        Array.Copy(_sent, bytes, _sentCount);
        return bytes;
    }

    public void WaitUntil(long microseconds)
    {
        if (microseconds > Now)
        {
            IdleMicroseconds += microseconds - Now;
            Now = microseconds;
        }
    }

    public void Sleep(int milliseconds) => Now += 1000L * milliseconds;

    public int CollectGarbage() => 32 * 1024;

    public void Log(string message) => throw new InvalidOperationException(message);

    public void Write(byte[] bytes, int count)
    {
        Array.Copy(bytes, 0, _sent, _sentCount, count);
        _sentCount += count;
    }

    public int Read(byte[] bytes, int maxCount) => 0;
}
