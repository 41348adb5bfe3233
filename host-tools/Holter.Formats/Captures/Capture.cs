using Holter.Signals;

namespace Holter.Formats.Captures;

/// <summary>
/// A <c>.holter</c> file or a logger's, with the chip's clock corrected by a better one. Each reading streams the file anew.
/// </summary>
internal sealed class Capture
{
    public const string Extension = ".holter";
    public const string Lead = "ECG";

    private const int ChunkBytes = 16 * 1024;

    private readonly Func<Stream> _open;
    private readonly ClockFit _clock;

    // The file may still be growing. Every reading stops where the first one did.
    private readonly long _lengthBytes;

    public Capture(string path, Func<Stream> open, ClockTime? startTime = null)
    {
        _open = open;
        var survey = new CaptureSurvey();
        _lengthBytes = Feed(survey.Decoder, long.MaxValue).Sum(count => (long)count);
        if (survey.FormatVersion > CaptureFrames.FormatVersion)
        {
            throw new HolterException(
                $"{path}: this capture has format version {survey.FormatVersion}. Install a newer NanoHolter to read it.");
        }

        if (survey.Runs.Count == 0)
        {
            throw new HolterException(survey is { FormatVersion: null, Decoder.MissingFrames: 0 }
                ? $"{path}: this is not a NanoHolter capture. Make one with 'holter record'."
                : $"{path}: the capture ends before the device sent its rate. Check the wiring, and record again.");
        }

        _clock = new ClockFit(survey.Runs);
        double rateHz = survey.RateHz / _clock.Slope;
        HasWaveform = survey.WaveformRateHz is not null;
        DurationSeconds = _clock.SecondsAt(survey.Decoder.NewestChipSeconds!.Value);
        Damage = DamageOf(survey);
        double endSeconds = HasWaveform ? _clock.SecondsAt(survey.WaveformEndChipSeconds) : DurationSeconds;
        Info = new RecordingInfo(Path.GetFileNameWithoutExtension(path), Lead, rateHz)
        {
            StartTime = startTime ?? survey.TimeOf(_clock.HostSecondsAtZero) ?? survey.HeaderStartTime,
            SampleCount = (long)Math.Round(endSeconds * rateHz),
        };
    }

    public RecordingInfo Info { get; }

    public bool HasWaveform { get; }

    public double DurationSeconds { get; }

    public EndEvent End => new(DurationSeconds);

    /// <summary>One line on what is damaged or missing; null where nothing is.</summary>
    public string? Damage { get; }

    public static Capture Open(string path, ClockTime? startTime = null) =>
        new(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0), startTime);

    /// <summary>All that the device said.</summary>
    public IEnumerable<StreamEvent> Events()
    {
        var decoded = new Queue<StreamEvent>();
        foreach (int _ in Feed(new StreamDecoder(decoded.Enqueue) { TrueSeconds = _clock.SecondsAt }, _lengthBytes))
        {
            while (decoded.TryDequeue(out StreamEvent? next))
            {
                yield return next;
            }
        }
    }

    public IRecording OpenWaveform() => HasWaveform
        ? new StreamedRecording(Info, CapturedWaveform.Samples(Events().OfType<SamplesEvent>(), Info.RateHz))
        : throw new HolterException(
            $"{Info.Name}: this capture holds no waveform. {Setting.BeatExport} gives its beats.");

    private static string? DamageOf(CaptureSurvey survey)
    {
        // A logger starts and stops in the middle of a frame.
        long skippedBytes = survey.FormatVersion is null ? survey.Decoder.SkippedBetweenFrames : survey.Decoder.SkippedBytes;
        string?[] findings =
        [
            skippedBytes > 0 ? $"damaged bytes passed over: {skippedBytes}" : null,
            survey.Decoder.MissingFrames is > 0 and long frames ? $"frames missing: {frames}" : null,
            survey is { FormatVersion: not null, HasEnd: false } ? "the recording was cut short" : null,
        ];
        string found = string.Join("; ", findings.OfType<string>());
        return found.Length > 0 ? $"{found}. The rest is intact." : null;
    }

    // Pauses after each chunk, with its length, so that the caller can hand out what was decoded.
    private IEnumerable<int> Feed(StreamDecoder decoder, long mostBytes)
    {
        using Stream input = _open();
        byte[] chunk = new byte[ChunkBytes];
        for (int count; (count = input.Read(chunk, 0, (int)Math.Min(chunk.Length, mostBytes))) > 0; mostBytes -= count)
        {
            decoder.Add(chunk.AsSpan(0, count));
            yield return count;
        }

        decoder.Finish();
        yield return 0;
    }
}
