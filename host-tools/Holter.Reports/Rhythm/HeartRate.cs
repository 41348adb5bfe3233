namespace Holter.Reports.Rhythm;

/// <summary>The rate over <see cref="HeartRate.AveragedIntervals"/> good intervals in a row, and the middle of them.</summary>
internal readonly record struct RateAt(double Bpm, double Seconds);

/// <summary>The heart rate over a span, from good intervals alone. What they cannot tell is null.</summary>
/// <param name="Seconds">The time that those intervals cover.</param>
internal sealed record HeartRate(
    double? MeanBpm, RateAt? Lowest, RateAt? Highest, double Seconds, double SlowSeconds, double FastSeconds)
{
    /// <summary>So many that one early beat and its compensatory pause set neither extreme.</summary>
    public const int AveragedIntervals = 8;

    public static HeartRate Of(RhythmLog log, double from, double to)
    {
        int count = 0;
        double seconds = 0, slowSeconds = 0, fastSeconds = 0;
        RateAt? lowest = null, highest = null;
        foreach (int i in log.Between(from, to).Where(i => log.Beats[i].HasGoodInterval))
        {
            double interval = log.RrMs(i) / 1000;
            count++;
            seconds += interval;
            if (RunningRate(log, i) is { } rate)
            {
                lowest = lowest?.Bpm <= rate.Bpm ? lowest : rate;
                highest = highest?.Bpm >= rate.Bpm ? highest : rate;
                slowSeconds += Math.Round(rate.Bpm) < RhythmLog.Limits.BradycardiaBpm ? interval : 0;
                fastSeconds += Math.Round(rate.Bpm) > RhythmLog.Limits.TachycardiaBpm ? interval : 0;
            }
        }

        // A stray interval or two in a span of noise make no mean.
        bool isKnown = lowest is not null || seconds >= (to - from) / 2;
        double? meanBpm = isKnown && count > 0 ? 60 * count / seconds : null;
        return new HeartRate(meanBpm, lowest, highest, seconds, slowSeconds, fastSeconds);
    }

    private static RateAt? RunningRate(RhythmLog log, int last)
    {
        for (int i = last; i > last - AveragedIntervals; i--)
        {
            if (!log.Beats[i].HasGoodInterval)
            {
                return null;
            }
        }

        double from = log.Beats[last - AveragedIntervals].Seconds;
        double to = log.Beats[last].Seconds;
        return new RateAt(60 * AveragedIntervals / (to - from), (from + to) / 2);
    }
}
