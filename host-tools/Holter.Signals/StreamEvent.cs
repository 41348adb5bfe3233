using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Signals;

/// <summary>
/// Something that the firmware said, whether it ran on a device or on a file. Times are on one axis of seconds that runs on
/// through restarts, and each kind comes in time order. A stream opens with a <see cref="RunEvent"/>.
/// </summary>
internal abstract record StreamEvent(double Seconds);

/// <summary>
/// A stretch with one rate begins: first, and after each restart or change of rate. No interval spans a restart.
/// </summary>
internal sealed record RunEvent(double Seconds, double RateHz, Version FirmwareVersion, int ModelVersion, bool IsRestart)
    : StreamEvent(Seconds)
{
    /// <summary>Null for firmware that tells neither its limits nor its episodes.</summary>
    public RhythmLimits? Limits { get; init; }

    /// <summary>False where the episodes come from beats alone, which cannot show ventricular fibrillation.</summary>
    public bool FindsFibrillation { get; init; }

    /// <summary>False for a list of beats that are all normal, which may only be a list of times.</summary>
    public bool HasLabels { get; init; } = true;

    /// <summary>Whether a kind of episode is looked for, so that finding none means something.</summary>
    public bool LooksFor(EpisodeKind kind) => kind switch
    {
        EpisodeKind.VentricularFibrillation => FindsFibrillation,
        EpisodeKind.Bigeminy or EpisodeKind.Trigeminy => HasLabels,
        _ => HasLabels || kind.RunLabel() is null,
    };

    /// <summary>A version from the three bytes in which the firmware keeps it.</summary>
    public static Version Unpack(int packed) => new(packed >> 16, (byte)(packed >> 8), (byte)packed);
}

/// <summary>The input ends.</summary>
internal sealed record EndEvent(double Seconds) : StreamEvent(Seconds);

/// <summary>Unfiltered samples. Where a block does not begin at the end of the last, samples are missing.</summary>
internal sealed record SamplesEvent(double Seconds, double RateHz, double[] Millivolts) : StreamEvent(Seconds)
{
    public double EndSeconds => Seconds + (Millivolts.Length / RateHz);
}

/// <summary>A beat, as yet without its waves. <see cref="BeatJoiner"/> adds them.</summary>
internal sealed record BeatEvent(BeatRow Row) : StreamEvent(Row.TimeSeconds)
{
    public static BeatEvent Of(Beat beat, Func<long, double> secondsAt, long? reportedIndex)
    {
        double seconds = secondsAt(beat.SampleIndex);
        return new(new BeatRow(seconds)
        {
            ReportedSeconds = reportedIndex is { } index ? secondsAt(index) : null,
            RrMs = beat.RrSamples > 0 ? Math.Round(1000 * (seconds - secondsAt(beat.SampleIndex - beat.RrSamples)), 4) : null,
            Score = beat.ScorePercent / 100.0,
            Label = Enum.IsDefined(beat.Label) ? beat.Label : null,
            IsGood = beat.IsGood,
            HasGoodInterval = beat.HasGoodInterval,
        });
    }
}

/// <summary>The waves of the beat that has the same <see cref="StreamEvent.Seconds"/>.</summary>
internal sealed record WavesEvent(double Seconds, WaveTimes Waves) : StreamEvent(Seconds)
{
    public static WavesEvent Of(BeatWaves waves, Func<long, double> secondsAt) => new(
        secondsAt(waves.BeatSampleIndex),
        WaveTimes.From(point => waves[point] == BeatWaves.Absent ? null : secondsAt(waves.BeatSampleIndex + waves[point])));
}

/// <summary>An <see cref="Episode"/> being announced or closed. <see cref="EpisodeLog"/> pairs the two.</summary>
internal sealed record EpisodeEvent(EpisodeKind Kind, double Seconds, double EndSeconds) : StreamEvent(Seconds)
{
    public bool HasEnded { get; init; } = true;

    public double? ReportedSeconds { get; init; }

    public int BeatCount { get; init; }

    public int? MeanBpm { get; init; }

    public double DurationSeconds => EndSeconds - Seconds;

    public Stretch Span => new(Seconds, EndSeconds);

    public static EpisodeEvent Of(Episode episode, Func<long, double> secondsAt, long? reportedIndex) =>
        new(episode.Kind, secondsAt(episode.StartSampleIndex), secondsAt(episode.EndSampleIndex))
        {
            HasEnded = episode.HasEnded,
            ReportedSeconds = reportedIndex is { } index ? secondsAt(index) : null,
            BeatCount = episode.BeatCount,
            MeanBpm = episode.MeanBpm > 0 ? episode.MeanBpm : null,
        };

    /// <summary>Such as "3.2 s" or "12 beats at 150 bpm, 4.4 s". It is empty for a marker.</summary>
    public string Extent()
    {
        string duration = DurationSeconds switch
        {
            0 => "",
            < 59.95 => $"{DurationSeconds:F1} s",
            _ => $"{(long)Math.Round(DurationSeconds) / 60} min {Math.Round(DurationSeconds) % 60:00} s",
        };
        return MeanBpm is { } bpm ? $"{BeatCount:N0} beats at {bpm} bpm, {duration}" : duration;
    }
}

internal sealed record RhythmNotice(double Seconds, RhythmEvent Kind, int Value) : StreamEvent(Seconds);

internal sealed record StateEvent(double Seconds, SignalState State) : StreamEvent(Seconds);

/// <summary><paramref name="Electrodes"/> holds the chip's lead-off bits, and is 0 once all are back on.</summary>
internal sealed record LeadOffEvent(double Seconds, int Electrodes) : StreamEvent(Seconds);

/// <summary>Time without data. A device gives the cause of its own gaps; those of a file or a link have none.</summary>
internal sealed record GapEvent(double Seconds, double EndSeconds, int SampleCount = 0, GapCause? Cause = null)
    : StreamEvent(Seconds);

internal sealed record StatusEvent(double Seconds, DeviceStatus Status) : StreamEvent(Seconds)
{
    /// <summary>A bit for each <see cref="EpisodeKind"/> that is going on; null where the firmware does not say.</summary>
    public int? OpenEpisodes { get; init; }

    /// <summary>
    /// The first release's virtual board has no such flag. It shows by a heap of exactly 32 KB, and by a load that is far too
    /// low for an interpreter.
    /// </summary>
    public bool IsSimulated => Status.Activity.HasFlag(DeviceActivity.Simulated)
        || (OpenEpisodes is null && Status is { FreeHeapBytes: 32 * 1024, LoadPermille: < 100 });
}

/// <summary>The time of a sample by the processor's crystal, which counts from power-on.</summary>
internal sealed record ClockEvent(double Seconds, double CrystalSeconds) : StreamEvent(Seconds);

internal sealed record ReplyEvent(double Seconds, FrameType Command, int Sequence, CommandResult Result) : StreamEvent(Seconds);
