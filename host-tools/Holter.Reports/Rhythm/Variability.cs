using MathNet.Numerics.Statistics;

namespace Holter.Reports.Rhythm;

/// <summary>Heart-rate variability in the time domain, from NN intervals. What too few of them cannot tell is null.</summary>
internal sealed record Variability(
    int IntervalCount, double? MeanMs, double? SdnnMs, double? RmssdMs, double? Pnn50Percent, double? Sd1Ms, double? Sd2Ms)
{
    public const int FewestIntervals = 30;

    public static Variability Of(RhythmLog log)
    {
        var intervals = new RunningStatistics(Intervals(log).Select(interval => interval.Ms));
        if (intervals.Count < FewestIntervals)
        {
            return new Variability((int)intervals.Count, null, null, null, null, null, null);
        }

        var overall = new Variability((int)intervals.Count, intervals.Mean, intervals.StandardDeviation, null, null, null, null);
        double[] steps = [.. Pairs(log).Select(pair => pair.NextMs - pair.Ms)];
        return steps.Length < FewestIntervals ? overall : overall with
        {
            RmssdMs = steps.RootMeanSquare(),

            // At 360 and 1000 Hz a step can be 50 ms exactly, and rounding noise must not decide whether it counts.
            Pnn50Percent = 100.0 * steps.Count(step => Math.Round(Math.Abs(step), 3) > 50) / steps.Length,
            Sd1Ms = steps.StandardDeviation() / Math.Sqrt(2),
            Sd2Ms = Pairs(log).Select(pair => pair.NextMs + pair.Ms).StandardDeviation() / Math.Sqrt(2),
        };
    }

    /// <summary>Each NN interval, with the time at which it ends.</summary>
    public static IEnumerable<(double Seconds, double Ms)> Intervals(RhythmLog log) =>
        Intervals(log, double.MinValue, double.MaxValue);

    public static IEnumerable<(double Seconds, double Ms)> Intervals(RhythmLog log, double from, double to) =>
        log.Between(from, to).Where(log.IsNormalInterval).Select(i => (log.Beats[i].Seconds, log.RrMs(i)));

    /// <summary>NN intervals that share a beat. No difference is taken across an ectopic beat, noise or a gap.</summary>
    public static IEnumerable<(double Ms, double NextMs)> Pairs(RhythmLog log) =>
        Enumerable.Range(0, log.Beats.Count)
            .Where(i => log.IsNormalInterval(i) && log.IsNormalInterval(i + 1))
            .Select(i => (log.RrMs(i), log.RrMs(i + 1)));
}
