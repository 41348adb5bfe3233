using Holter.Signals;

namespace Holter.Reports.Rhythm;

/// <summary>The firmware's heart rate, and the middle of the intervals that it was taken from.</summary>
internal readonly record struct RateAt(double Bpm, double Seconds);

/// <summary>The heart rate over a span: the mean of the good intervals, and the firmware's extremes. Null is unknown.</summary>
internal sealed record HeartRate(double? MeanBpm, RateAt? Lowest, RateAt? Highest)
{
    /// <summary>The firmware's rate is over this many intervals, once the signal has been good for as many.</summary>
    public const int AveragedIntervals = 8;

    public static HeartRate Of(RhythmLog log, Stretch span)
    {
        int count = 0;
        double seconds = 0;
        RateAt? lowest = null, highest = null;
        foreach (int i in log.Within(span).Where(i => log.Beats[i].HasGoodInterval))
        {
            count++;
            seconds += log.RrMs(i) / 1000;
            if (log.Beats[i].Bpm is > 0 and var bpm)
            {
                var rate = new RateAt(bpm, log.Beats[Math.Max(0, i - (AveragedIntervals / 2))].Seconds);
                lowest = lowest?.Bpm <= bpm ? lowest : rate;
                highest = highest?.Bpm >= bpm ? highest : rate;
            }
        }

        // A stray interval or two in a span of noise make no mean.
        bool isKnown = lowest is not null || seconds >= span.Seconds / 2;
        return new HeartRate(isKnown && count > 0 ? 60 * count / seconds : null, lowest, highest);
    }
}
