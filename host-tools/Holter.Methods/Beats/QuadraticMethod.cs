using Holter.Signals;
using MathNet.Numerics.Statistics;

namespace Holter.Methods;

/// <summary>
/// Yefremov, Liashko, Krak and Stelia (2026): iterated smoothing, and a threshold on the squared falling slope.
/// </summary>
internal sealed class QuadraticMethod : WholeRecordMethod
{
    // The paper leaves these open. They were chosen on the training side of mitdb.
    private const double ThresholdShare = 0.14;
    private const double LevelBlockMs = 2000;
    private const double RefractoryMs = 200;
    private const double QrsBeforeFallMs = 80;
    private const double QrsAfterFallMs = 40;
    private const double SuspiciousShareOfMean = 0.5;

    public override string Name => "quadratic";

    /// <summary>A beat that ends a suspicious RR interval is marked noisy.</summary>
    public override IEnumerable<BeatRow> Analyse(Signal signal)
    {
        Signal falls = SquaredFalls(QuadraticSmoothing.UntilSettled(signal).Smoothed);
        int[] peaks = RPeaks(signal, falls, SteepestFalls(falls), Threshold(falls));
        double meanRr = peaks.Length > 1 ? (peaks[^1] - peaks[0]) / (peaks.Length - 1.0) : 0;
        return peaks.Select((peak, i) => new BeatRow(signal.Seconds(peak))
        {
            IsGood = i == 0 || Math.Abs(peak - peaks[i - 1] - meanRr) <= SuspiciousShareOfMean * meanRr,
        });
    }

    /// <summary>At a sample, the derivative of the piecewise quadratic is the central difference.</summary>
    public static Signal SquaredFalls(Signal smoothed) => smoothed.Slope().Map(slope => slope < 0 ? slope * slope : 0);

    /// <summary>
    /// The wearer's own: a share of the typical beat's value, which the median of two-second maxima finds unaided.
    /// </summary>
    public static double Threshold(Signal falls) =>
        ThresholdShare * falls.BlockMaxima(falls.Samples(LevelBlockMs)).Where(highest => highest > 0).Median();

    public static int[] SteepestFalls(Signal falls) =>
        Peaks.Strongest(Peaks.Maxima(falls.Values), falls.Values, falls.Samples(RefractoryMs));

    /// <summary>
    /// The highest sample of the original signal in a QRS-long interval around each fall that reaches the threshold.
    /// </summary>
    public static int[] RPeaks(Signal signal, Signal falls, int[] steepestFalls, double threshold) =>
    [
        .. steepestFalls.Where(fall => falls[fall] >= threshold)
            .Select(fall => signal.Highest(fall - signal.Samples(QrsBeforeFallMs), fall + signal.Samples(QrsAfterFallMs))),
    ];
}
