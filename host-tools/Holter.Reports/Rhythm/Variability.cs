using Holter.Signals;
using MathNet.Numerics.Statistics;
using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>Heart-rate variability after the 1996 Task Force standard. A figure that would mislead is null.</summary>
internal sealed record Variability(int IntervalCount, int OddCount)
{
    private const int FewestIntervals = 30;

    // Beyond these shares the figures stray from those of reference beats. They were chosen on svdb; see docs/report.md.
    private const double LargestOtherRhythmShare = 0.05;
    private const double LargestOddShare = 0.03;
    private const double LargestSupraventricularShare = 0.2;
    private const int OddIntervalsAlwaysAllowed = 2;

    // The standard's segments and histogram bins. It asks for 20 minutes for a histogram, and SDANN needs no less.
    private const double SegmentSeconds = 300;
    private const double BinMs = 1000 / 128.0;
    private const double LongTermSeconds = 20 * 60;

    private static readonly (EpisodeKind, string)[] OtherRhythms =
        [(EpisodeKind.AtrialFibrillation, "atrial fibrillation"), (EpisodeKind.Pause, "pauses")];

    /// <summary>Why figures are withheld, a sentence for each reason.</summary>
    public IReadOnlyList<string> Withheld { get; private init; } = [];

    public double? MeanMs { get; private init; }

    public double? SdnnMs { get; private init; }

    public double? SdannMs { get; private init; }

    public double? TriangularIndex { get; private init; }

    public double? RmssdMs { get; private init; }

    public double? Pnn50Percent { get; private init; }

    public double? Sd1Ms { get; private init; }

    public double? Sd2Ms { get; private init; }

    public IntervalSpectrum? Spectrum { get; private init; }

    public static Variability Of(SinusIntervals sinus, Stretch span)
    {
        (double Seconds, double Ms)[] intervals = [.. sinus.Within(span)];
        var hrv = new Variability(intervals.Length, sinus.OddCount(span));
        if (hrv.Obstacle(sinus.Log, span) is { } reason)
        {
            return hrv with { Withheld = [reason] };
        }

        var all = new RunningStatistics(intervals.Select(interval => interval.Ms));
        hrv = (hrv with { MeanMs = all.Mean, SdnnMs = all.StandardDeviation, Spectrum = IntervalSpectrum.Of(sinus, span) })
            .WithPairs([.. sinus.Pairs(span)])
            .WithLongTerm(intervals, span);
        return hrv.Spectrum switch
        {
            null => hrv.Because("The spectrum needs at least two minutes that are almost all NN intervals."),
            { VlfMs2: null } => hrv.Because("VLF and total power need more than one window of five minutes."),
            _ => hrv,
        };
    }

    private string? Obstacle(RhythmLog log, Stretch span)
    {
        foreach ((EpisodeKind kind, string name) in OtherRhythms)
        {
            if (log.TimeOf(kind).SecondsWithin(span) is var seconds && seconds > LargestOtherRhythmShare * span.Seconds)
            {
                return $"HRV describes sinus rhythm, and {Words.Share(seconds, span.Seconds)} of the time is {name}.";
            }
        }

        int beats = log.Within(span).Count();
        int early = log.Within(span).Count(i => log.Beats[i].Label == BeatLabel.Supraventricular);
        if (early > LargestSupraventricularShare * beats)
        {
            return $"{Words.Share(early, beats)} of the beats are supraventricular, and each of those resets the sinus node.";
        }

        if (IntervalCount < FewestIntervals)
        {
            return $"There are fewer than {FewestIntervals} intervals between sinus beats.";
        }

        return OddCount > Math.Max(OddIntervalsAlwaysAllowed, LargestOddShare * (IntervalCount + OddCount))
            ? $"{Words.Share(OddCount, IntervalCount + OddCount)} of the intervals between normal beats are unlike their "
                + "neighbours, so ectopic beats may be hidden among the rest."
            : null;
    }

    private Variability WithPairs((double Ms, double NextMs)[] pairs)
    {
        double[] steps = [.. pairs.Select(pair => pair.NextMs - pair.Ms)];
        return pairs.Length < FewestIntervals ? Because("Too seldom are there three sinus beats in a row for RMSSD.") : this with
        {
            RmssdMs = steps.RootMeanSquare(),

            // At 360 and 1000 Hz a step can be 50 ms exactly, and rounding noise must not decide whether it counts.
            Pnn50Percent = 100.0 * steps.Count(step => Math.Round(Math.Abs(step), 3) > 50) / steps.Length,
            Sd1Ms = steps.StandardDeviation() / Math.Sqrt(2),
            Sd2Ms = pairs.Select(pair => pair.NextMs + pair.Ms).StandardDeviation() / Math.Sqrt(2),
        };
    }

    private Variability WithLongTerm((double Seconds, double Ms)[] intervals, Stretch span)
    {
        double[] segmentMeans =
        [
            .. intervals.GroupBy(each => (long)((each.Seconds - span.StartSeconds) / SegmentSeconds), each => each.Ms)
                .Where(segment => segment.Sum() / 1000 >= SegmentSeconds / 2).Select(segment => segment.Average()),
        ];
        return segmentMeans.Length * SegmentSeconds < LongTermSeconds
            ? Because("SDANN and the triangular index need 20 minutes that are mostly NN intervals.")
            : this with
            {
                SdannMs = segmentMeans.StandardDeviation(),

                // At 128 Hz every interval lies on the edge of a bin, so the bins are centred on their multiples.
                TriangularIndex =
                    (double)IntervalCount / intervals.CountBy(each => Math.Round(each.Ms / BinMs)).Max(bin => bin.Value),
            };
    }

    private Variability Because(string reason) => this with { Withheld = [.. Withheld, reason] };
}
