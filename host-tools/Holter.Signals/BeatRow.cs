using NanoHolter.Analysis;

namespace Holter.Signals;

/// <summary>A row of the beat table. Times are seconds on the input's own axis; what is absent is null.</summary>
internal sealed record BeatRow(double TimeSeconds)
{
    /// <summary>How much input had been read when the beat left the pipeline.</summary>
    public double? ReportedSeconds { get; init; }

    public double? RrMs { get; init; }

    /// <summary>The model's confidence, 0 to 1.</summary>
    public double? Score { get; init; }

    public BeatLabel? Label { get; init; }

    public bool? IsGood { get; init; }

    /// <summary>Whether the firmware trusts <see cref="RrMs"/>, and that interval starts at the row before.</summary>
    public bool? HasGoodInterval { get; init; }

    public WaveTimes Waves { get; init; } = WaveTimes.None;
}

/// <summary>The ten wave points of a beat, in seconds.</summary>
internal sealed record WaveTimes(
    double? POnset, double? PPeak, double? POffset,
    double? QrsOnset, double? QPeak, double? SPeak, double? QrsOffset,
    double? TOnset, double? TPeak, double? TOffset)
{
    public static WaveTimes None { get; } = From(_ => null);

    public double? this[WavePoint point] => point switch
    {
        WavePoint.POnset => POnset,
        WavePoint.PPeak => PPeak,
        WavePoint.POffset => POffset,
        WavePoint.QrsOnset => QrsOnset,
        WavePoint.QPeak => QPeak,
        WavePoint.SPeak => SPeak,
        WavePoint.QrsOffset => QrsOffset,
        WavePoint.TOnset => TOnset,
        WavePoint.TPeak => TPeak,
        WavePoint.TOffset => TOffset,
        _ => throw new ArgumentOutOfRangeException(nameof(point)),
    };

    public static WaveTimes From(Func<WavePoint, double?> secondsOf) => new(
        secondsOf(WavePoint.POnset), secondsOf(WavePoint.PPeak), secondsOf(WavePoint.POffset),
        secondsOf(WavePoint.QrsOnset), secondsOf(WavePoint.QPeak), secondsOf(WavePoint.SPeak), secondsOf(WavePoint.QrsOffset),
        secondsOf(WavePoint.TOnset), secondsOf(WavePoint.TPeak), secondsOf(WavePoint.TOffset));
}
