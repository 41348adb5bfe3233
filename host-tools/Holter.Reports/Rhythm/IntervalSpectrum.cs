using System.Numerics;
using Holter.Signals;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Interpolation;

namespace Holter.Reports.Rhythm;

/// <summary>
/// The power spectrum of the NN intervals, by Welch's method: a cubic spline at 4 Hz, and half-overlapping Hann windows of
/// five minutes, each less its straight-line trend.
/// </summary>
/// <param name="Density">In ms²/Hz, at multiples of <paramref name="StepHz"/>.</param>
internal sealed record IntervalSpectrum(double[] Density, double StepHz, int WindowCount)
{
    public const double VlfFromHz = 0.003;
    public const double LfFromHz = 0.04;
    public const double HfFromHz = 0.15;
    public const double HfToHz = 0.4;

    private const double ResampledHz = 4;
    private const double WindowSeconds = 300;

    // Five cycles of the slowest LF component.
    private const double ShortestWindowSeconds = 120;

    // Past these limits the spline invents more of a window than the beats give.
    private const double LeastCoverage = 0.8;
    private const double LongestHoleSeconds = 6;

    /// <summary>Null for a single window, in which the standard calls it a dubious measure.</summary>
    public double? VlfMs2 => WindowCount > 1 ? Power(VlfFromHz, LfFromHz) : null;

    public double? TotalMs2 => VlfMs2 + LfMs2 + HfMs2;

    /// <summary>With next to no power, the ratio would be that of two rounding errors.</summary>
    public double? LfOverHf => HfMs2 >= 0.5 ? LfMs2 / HfMs2 : null;

    public double LfMs2 => Power(LfFromHz, HfFromHz);

    public double HfMs2 => Power(HfFromHz, HfToHz);

    /// <summary>Null where no window holds enough NN intervals.</summary>
    public static IntervalSpectrum? Of(SinusIntervals sinus, Stretch span)
    {
        double first = sinus.Within(span).FirstOrDefault().Seconds;
        double last = sinus.Within(span).LastOrDefault().Seconds;
        double seconds = Math.Min(WindowSeconds, Math.Floor(last - first));
        if (seconds < ShortestWindowSeconds)
        {
            return null;
        }

        double[] taper = Window.HannPeriodic((int)(seconds * ResampledHz));
        double[] sum = new double[taper.Length / 2];
        int windowCount = 0;
        for (double from = first; from + seconds <= last; from += seconds / 2)
        {
            if (Resample(sinus, from, seconds) is { } series)
            {
                AddPeriodogram(series, taper, sum);
                windowCount++;
            }
        }

        return windowCount == 0 ? null : new([.. sum.Select(total => total / windowCount)], 1 / seconds, windowCount);
    }

    private double Power(double fromHz, double toHz) =>
        Density.Where((_, bin) => Math.Round(bin * StepHz, 9) is var hz && hz >= fromHz && hz < toHz).Sum() * StepHz;

    private static double[]? Resample(SinusIntervals sinus, double from, double seconds)
    {
        var intervals = sinus.Within(new Stretch(from, from + seconds)).ToList();
        double[] times = [.. intervals.Select(interval => interval.Seconds)];
        double[] edges = [from, .. times, from + seconds];
        if (intervals.Sum(interval => interval.Ms) / 1000 < LeastCoverage * seconds
            || edges.Zip(edges.Skip(1), (before, after) => after - before).Max() > LongestHoleSeconds)
        {
            return null;
        }

        CubicSpline spline = CubicSpline.InterpolateNaturalSorted(times, [.. intervals.Select(interval => interval.Ms)]);
        return Generate.Map(
            Generate.LinearRange(0, (int)(seconds * ResampledHz) - 1),
            sample => spline.Interpolate(Math.Clamp(from + (sample / ResampledHz), times[0], times[^1])));
    }

    private static void AddPeriodogram(double[] series, double[] taper, double[] sum)
    {
        (double level, double slope) = Fit.Line(Generate.LinearRange(0, series.Length - 1), series);
        Complex[] bins = [.. series.Select((ms, i) => new Complex((ms - level - (slope * i)) * taper[i], 0))];
        Fourier.Forward(bins, FourierOptions.NoScaling);
        double oneSided = 2 / (ResampledHz * taper.Sum(weight => weight * weight));
        for (int bin = 0; bin < sum.Length; bin++)
        {
            sum[bin] += bins[bin].MagnitudeSquared() * oneSided;
        }
    }
}
