using Holter.Analysis;
using Holter.Formats.Captures;
using Holter.Signals;
using NanoHolter.Protocol;

namespace Holter.Live.Devices;

/// <summary>Follows a device: keeps it sending its waveform, decodes what it says, and records it if asked.</summary>
internal sealed class DeviceSession
{
    private static readonly TimeSpan CommandPeriod = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MarkPeriod = TimeSpan.FromSeconds(2);

    private readonly IDeviceLink _link;
    private readonly TimeProvider _clock;
    private readonly Action<StreamEvent> _decoded;
    private readonly DeviceStream _stream = new();
    private long? _askedAt;
    private long? _markedAt;
    private bool _hasFreshSamples;

    public DeviceSession(IDeviceLink link, TimeProvider clock, Action<StreamEvent> decoded)
    {
        (_link, _clock, _decoded) = (link, clock, decoded);
        Decoder = new StreamDecoder(See);
    }

    public StreamDecoder Decoder { get; }

    public CaptureFile? Capture { get; init; }

    /// <summary>Called at least a few times a second, whether or not anything arrives.</summary>
    public Action? Ticked { get; init; }

    /// <summary>Whether the device has told its rate, without which a capture cannot be read.</summary>
    public bool HasHeardDevice => Decoder.NewestChipSeconds is not null;

    /// <summary>Runs until it is stopped, on a thread of its own since reads block, and then finishes the capture.</summary>
    public Task RunAsync(CancellationToken stop) =>
        Task.Factory.StartNew(() => Run(stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Run(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            AskForWaveform();
            ReadOnlySpan<byte> bytes = _link.Read();
            if (!bytes.IsEmpty)
            {
                Take(bytes);
            }

            Ticked?.Invoke();
        }

        Capture?.Finish();
    }

    // A device that has restarted or reconnected has forgotten the request, and one that was stopped stays so.
    private void AskForWaveform()
    {
        if (IsDue(_askedAt, CommandPeriod))
        {
            if (!_hasFreshSamples)
            {
                _link.Send(Commands.Encode(FrameType.Waveform, 1));
                _link.Send(Commands.Encode(FrameType.Start));
            }

            (_askedAt, _hasFreshSamples) = (_clock.GetTimestamp(), false);
        }
    }

    private void Take(ReadOnlySpan<byte> bytes)
    {
        DateTimeOffset arrivedBy = _clock.GetLocalNow();
        double? before = Decoder.NewestChipSeconds;

        // The bytes are saved first, so that nothing that goes wrong in decoding or showing them can lose them.
        Capture?.Append(bytes.ToArray());
        Decoder.Add(bytes);
        if (before is null && HasHeardDevice)
        {
            Capture?.Replace();
        }

        // A mark is tightest just after the frame that moved the device's time on.
        if (Decoder.NewestChipSeconds != before && IsDue(_markedAt, MarkPeriod))
        {
            Capture?.MarkTime(arrivedBy);
            _markedAt = _clock.GetTimestamp();
        }
    }

    private bool IsDue(long? lastTimestamp, TimeSpan period) =>
        lastTimestamp is not { } last || _clock.GetElapsedTime(last) >= period;

    private void See(StreamEvent decoded)
    {
        _hasFreshSamples |= decoded is SamplesEvent;
        _markedAt = decoded is RunEvent ? null : _markedAt;
        foreach (StreamEvent next in _stream.Add(decoded))
        {
            _decoded(next);
        }
    }
}
