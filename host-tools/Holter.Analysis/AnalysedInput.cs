using System.Collections.Concurrent;
using Holter.Formats;
using Holter.Formats.Captures;
using Holter.Formats.Tables;
using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Analysis;

/// <summary>Where an input's events come from.</summary>
internal enum EventOrigin
{
    /// <summary>A method run on the waveform.</summary>
    Host,

    /// <summary>A capture of what a device sent.</summary>
    Device,

    /// <summary>Beats that the input lists, and what the firmware's rhythm stage makes of them.</summary>
    BeatList,
}

/// <summary>Any input as the one event stream, and its waveform. Each reading of either streams the input anew.</summary>
/// <param name="OpenWaveform">Throws for an input that has no waveform.</param>
internal sealed record AnalysedInput(
    RecordingInfo Info, EventOrigin Origin, IEnumerable<StreamEvent> Events, Func<IRecording> OpenWaveform) : IDisposable
{
    // Opening a text file reads all of it, so the recording that gave the info is kept for the first reader.
    private IRecording? _unread;

    public bool HasWaveform { get; init; } = true;

    /// <summary>What a reader should know of the input. Some warnings come only once it has been read.</summary>
    public IEnumerable<string> Warnings { get; set; } = [];

    /// <summary>
    /// A capture gives what the device sent, unless a method other than the firmware's is asked for.
    /// With an annotator, the beats are those of that WFDB annotation file.
    /// However often the input is read, each warning is given once.
    /// </summary>
    public static AnalysedInput Open(
        string path, InputOptions options, Action<string> warn, IDetectionMethod? method = null, string? annotator = null)
    {
        var given = new ConcurrentDictionary<string, bool>();
        void WarnOnce(string message)
        {
            if (given.TryAdd(message, true))
            {
                warn(message);
            }
        }

        void WarnOfFile(string message) => WarnOnce($"{path}: {message}");

        if (annotator is not null)
        {
            return OfAnnotations(path, annotator, options, WarnOnce);
        }

        return method is null or DeviceMethod && InputFile.Find(path).IsCapture
            ? Of(Recording.OpenCapture(path, options, WarnOfFile))
            : Of(() => Recording.Open(path, options, WarnOnce), method, WarnOfFile);
    }

    public static AnalysedInput Of(Capture capture) =>
        new(capture.Info, EventOrigin.Device, DeviceStream.Of(capture.Events().Append(capture.End)), capture.OpenWaveform)
        {
            HasWaveform = capture.HasWaveform,
        };

    public static AnalysedInput Of(Func<IRecording> open, IDetectionMethod? method = null, Action<string>? warn = null)
    {
        AnalysedInput input = null!;
        IRecording Open() => Interlocked.Exchange(ref input._unread, null) ?? open();
        IEnumerable<StreamEvent> Events()
        {
            using IRecording recording = Open();
            foreach (StreamEvent next in Detect(recording, (method ?? new DeviceMethod()).Events, warn ?? (_ => { })))
            {
                yield return next;
            }
        }

        IRecording first = open();
        return first is IntervalList list
            ? new(list.Info, EventOrigin.BeatList, EventsOf(list), () => list) { HasWaveform = false }
            : input = new AnalysedInput(first.Info, EventOrigin.Host, Events(), Open) { _unread = first };
    }

    /// <summary>What a detector finds in a waveform whose short gaps are bridged, with a warning if it looks misread.</summary>
    public static IEnumerable<StreamEvent> Detect(
        IRecording recording, Func<IRecording, IEnumerable<StreamEvent>> detector, Action<string> warn) =>
        BeatCheck.Watch(detector(new BridgedRecording(recording)), warn, recording.Info);

    public void Dispose() => _unread?.Dispose();

    // Where intervals are missing, so are the beats: that time is a gap, and no pause.
    private static IEnumerable<StreamEvent> EventsOf(IntervalList list)
    {
        double lastSeconds = 0;
        foreach (StreamEvent next in RhythmStage.Events(list.Beats))
        {
            if (next is BeatEvent { Row.RrMs: null } && next.Seconds > lastSeconds)
            {
                yield return new GapEvent(lastSeconds, next.Seconds);
            }

            lastSeconds = next is BeatEvent ? next.Seconds : lastSeconds;
            yield return next;
        }
    }

    private static AnalysedInput OfAnnotations(string path, string annotator, InputOptions options, Action<string> warn)
    {
        var file = InputFile.Find(path);
        WfdbHeader header = file.IsWfdbHeader
            ? HolterException.About(path, () => WfdbHeader.Read(file.Path))
            : throw new HolterException($"{path} is no WFDB record, and so has no annotation files. Name a record's header.");
        double rateHz = options.RateHz ?? header.FrameRateHz;
        IEnumerable<StreamEvent> events =
            RhythmStage.Events(AnnotatedBeats.Read(header, annotator, rateHz), endSeconds: header.FrameCount / rateHz);

        bool hasWaveform = file.SignalFiles.Any(File.Exists);
        IRecording Open() => Recording.Open(path, options, warn);
        using IRecording? recording = hasWaveform ? Open() : null;
        RecordingInfo info = recording?.Info
            ?? new(header.Name, "beat times", rateHz) { StartTime = options.StartTime ?? header.StartTime };
        return new(info, EventOrigin.BeatList, BeatCheck.Watch(events, message => warn($"{path}: {message}")), Open)
        {
            HasWaveform = hasWaveform,
        };
    }
}
