using System.Collections.Concurrent;
using System.Diagnostics;
using Holter.Live.Devices;

namespace Holter.Live.Viewing;

/// <summary>A device that a page reaches through Web Bluetooth. The page only carries bytes; they are decoded here.</summary>
internal sealed class BrowserLink(LiveFeed feed) : IDeviceLink, IDisposable
{
    private const int PatienceMs = 200;
    private const int MostWaitingPackets = 4096;

    // Two pages' packets would cut into each other's frames, so one holds the link until it falls silent.
    private static readonly TimeSpan HandOverAfter = TimeSpan.FromSeconds(2);

    private readonly BlockingCollection<byte[]> _packets = new(MostWaitingPackets);
    private readonly Stopwatch _silence = new();
    private readonly Lock _turn = new();
    private object? _holder;

    public void Receive(object page, byte[] packet)
    {
        lock (_turn)
        {
            if (_holder is null || _holder == page || _silence.Elapsed > HandOverAfter)
            {
                _holder = page;
                _silence.Restart();
                _packets.TryAdd(packet);
            }
        }
    }

    public ReadOnlySpan<byte> Read() => _packets.TryTake(out byte[]? packet, PatienceMs) ? packet : [];

    public void Send(byte[] command) => feed.Post(new { type = "command", bytes = command.Select(value => (int)value) });

    public void Dispose() => _packets.Dispose();
}
