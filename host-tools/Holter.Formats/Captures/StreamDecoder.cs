using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Formats.Captures;

/// <summary>Turns a device's bytes, in pieces of any size, into events on one time line that never runs backwards.</summary>
internal sealed class StreamDecoder
{
    // A device that has only just started is followed from its first sample, even where its first description is lost.
    private const double JustStartedSeconds = 10;

    // How long a restart took cannot be told from the stream. Only a capture's clock marks can put it right.
    private const double AssumedRestartSeconds = 1;

    private const int MostWaitingFrames = 4096;
    private const int LowestRateMillihertz = 1_000;
    private const int HighestRateMillihertz = 16_000_000;

    private readonly Action<StreamEvent> _eventDecoded;
    private readonly FrameSplitter _splitter;
    private readonly Queue<(int RunId, FrameType Type, long Index, byte[] Bytes)> _undescribed = new();
    private RunDecoder? _run;
    private int? _previousRunId;
    private long _missingInEarlierRuns;

    public StreamDecoder(Action<StreamEvent> eventDecoded)
    {
        _eventDecoded = eventDecoded;
        _splitter = new FrameSplitter(Route);
    }

    /// <summary>Maps seconds by the chip's clock to true seconds.</summary>
    public Func<double, double> TrueSeconds { get; init; } = seconds => seconds;

    /// <summary>Sees the frames that a capture file adds to the device's own.</summary>
    public Action<FrameReader>? CaptureFrameFound { get; init; }

    /// <summary>Frames that the device dropped, that were lost or damaged on the way, or whose run was never described.</summary>
    public long MissingFrames => _missingInEarlierRuns + (_run?.MissingFrames ?? 0);

    /// <summary>Bytes that were part of no valid frame.</summary>
    public long SkippedBytes => _splitter.SkippedBytes;

    public long SkippedBetweenFrames => _splitter.SkippedBetweenFrames;

    /// <summary>How far the device is known to have got, by its own clock; null before its first description.</summary>
    public double? NewestChipSeconds => _run?.NewestChipSeconds;

    public void Add(ReadOnlySpan<byte> bytes) => _splitter.Add(bytes);

    /// <summary>Gives up on an unfinished frame, and decodes any whole ones that it was hiding.</summary>
    public void Finish()
    {
        _splitter.Finish();
        _missingInEarlierRuns += _undescribed.Count;
        _undescribed.Clear();
    }

    private void Route(FrameReader frame)
    {
        if (frame.Type >= FrameType.CaptureHeader)
        {
            CaptureFrameFound?.Invoke(frame);
        }
        else if (frame.Type == FrameType.Description && BeginsRun(frame))
        {
            BeginRun(frame);
        }
        else if (frame.RunId == _run?.Id)
        {
            Decode(frame);
        }
        else if (frame.RunId != _previousRunId)
        {
            _undescribed.Enqueue((frame.RunId, frame.Type, frame.SampleIndex, FrameSplitter.BytesOf(frame)));
            if (_undescribed.Count > MostWaitingFrames)
            {
                _undescribed.Dequeue();
                _missingInEarlierRuns++;
            }
        }
    }

    // A restart can draw a run number that was in use before. The very first frame after power-on still gives it away.
    private bool BeginsRun(FrameReader description) =>
        (description.RunId != _run?.Id && description.RunId != _previousRunId)
        || (description is { Sequence: 0, SampleIndex: 0 } && _run?.LengthSeconds > JustStartedSeconds);

    private void BeginRun(FrameReader frame)
    {
        var description = new RunDescription();
        if (!description.Read(frame) || description.RateMillihertz is < LowestRateMillihertz or > HighestRateMillihertz)
        {
            return;
        }

        var settings = new AnalysisSettings();
        RhythmLimits? limits = RunDescription.ReadLimits(frame, settings) ? RhythmLimits.Of(settings) : null;

        // What was recorded with older firmware keeps the time axis that it has always had.
        long firstIndex = limits is null ? frame.SampleIndex : FirstIndexHeard(frame);
        bool isRestart = _run?.NewestChipSeconds > 0;
        bool isFromItsStart = isRestart || (uint)firstIndex < JustStartedSeconds * description.RateMillihertz / 1000;
        double seconds = isRestart ? _run!.NewestChipSeconds + AssumedRestartSeconds : 0;
        _missingInEarlierRuns = MissingFrames;
        _previousRunId = _run?.Id;
        _run = new RunDecoder(frame.RunId, description, isFromItsStart ? 0 : firstIndex, seconds, TrueSeconds);

        Version version = RunEvent.Unpack(description.FirmwareVersion);
        _eventDecoded(new RunEvent(TrueSeconds(seconds), _run.RateHz, version, description.ModelVersion, isRestart)
        {
            Limits = limits,
            FindsFibrillation = limits is not null,
        });

        var waiting = new FrameSplitter(Decode);
        while (_undescribed.TryDequeue(out var early))
        {
            if (early.RunId == frame.RunId)
            {
                waiting.Add(early.Bytes);
            }
            else
            {
                _missingInEarlierRuns++;
            }
        }

        Decode(frame);
    }

    // Samples and status are sent as they are made. Other frames may come from the backlog, and be hours old.
    private long FirstIndexHeard(FrameReader description) => _undescribed
        .Where(early => early.RunId == description.RunId && early.Type is FrameType.Samples or FrameType.Status)
        .Select(early => description.SampleIndex + (int)(early.Index - description.SampleIndex))
        .Append(description.SampleIndex)
        .Min();

    private void Decode(FrameReader frame)
    {
        if (_run!.Decode(frame) is { } decoded)
        {
            _eventDecoded(decoded);
        }
    }
}
