using Holter.Signals;

namespace Holter.Formats.Tables;

/// <summary>Tells a column of RR intervals from an ECG. ADC counts and volts can lie in the same range as intervals.</summary>
internal static class IntervalColumn
{
    private const int FewestUnlabelledIntervals = 10;
    private const int FewestSamplesPerBeat = 40;

    // About half a QRS complex, at rates from 125 to 1000 Hz.
    private static readonly int[] SlopeSamples = [2, 5, 12];

    /// <summary>The column to read as intervals, or null where the table is to be read as an ECG.</summary>
    public static Column? Find(ITable table, ColumnRoles roles, InputOptions options, Action<string> warn)
    {
        Column? named = options.Lead is null
            ? Array.Find(table.Columns, column => column is { IsNamedAsIntervals: true, HasValues: true })
            : roles.ChosenSignal;
        if (options.Units is not null)
        {
            return TimeUnit.Seconds(options.Units) is null ? null : named ?? roles.Signal(warn);
        }

        if (named is { IsNamedAsIntervals: true } && AreInRange(named.Values))
        {
            // Beside an ECG, a strap's intervals fill few rows or are repeated on many.
            int changeCount = Column.Steps(named.Values).Count(step => step != 0);
            bool hasWaveform = roles.Signals.Any(ColumnRoles.IsEcg)
                || roles.Signals.Any(column => column != named && column.Varies && column.Values.Length > 10 * changeCount);
            return hasWaveform && options.Lead is null ? null : named;
        }

        if (roles.Signals is not [{ Units: "" } only] || ColumnRoles.IsEcg(only)
            || table.Notes is not { RateHz: null, Units: null }
            || (roles.Time is { CountsRows: false } time && !AdvancesBy(time, only)) || !LookLikeIntervals(only.Values))
        {
            return null;
        }

        bool isTaken = options.RateHz is null || AreSurelyIntervals(only.Values);
        warn(isTaken
            ? $"its values look like RR intervals, and are read as beats. For an ECG, give {Setting.Rate} and {Setting.Units}."
            : $"its values look more like RR intervals than like an ECG. If they are, leave out {Setting.Rate}.");
        return isTaken ? only : null;
    }

    /// <summary>Intervals with no stated unit are in seconds or in milliseconds.</summary>
    public static double SecondsPerUnit(double[] intervals) => Median(intervals) < 10 ? 1 : 0.001;

    private static double Median(IEnumerable<double> values) => values.UpperMedian() ?? 0;

    private static double MedianSeconds(double[] intervals) => Median(intervals) * SecondsPerUnit(intervals);

    private static double RelativeStep(double[] values) => Column.Steps(values).Average(Math.Abs) / Median(values);

    private static bool AreInRange(double[] values) => MedianSeconds(values) is >= 0.25 and <= 2;

    private static bool AdvancesBy(Column time, Column intervals)
    {
        double step = Median(Column.Steps(time.Values));
        double stepSeconds = step * (time.SecondsPerUnit ?? (step < 10 ? 1 : 0.001));
        return Math.Abs((stepSeconds / MedianSeconds(intervals.Values)) - 1) < 0.3;
    }

    // From beat to beat, even a steady heart changes more than a quiet ADC does from sample to sample.
    private static bool LookLikeIntervals(double[] values) =>
        values.Length >= FewestUnlabelledIntervals && AreInRange(values)
        && values.Count(value => value <= 0) <= values.Length / 20 && RelativeStep(values) > 0.004
        && !HasQrsSlopes([.. Column.Steps(values)]) && !SlopeSamples.Any(width => HasSteadyBeat(values, width));

    // Enough to overrule a rate: seconds to the millisecond at a usual heart rate, which drift as white noise does not.
    private static bool AreSurelyIntervals(double[] values)
    {
        double mean = values.Average();
        return Median(values) is > 0.4 and < 1.4 && RelativeStep(values) > 0.01
            && values.All(value => value > 0.15 && value == Math.Round(value, 3))
            && Correlation([.. values.Select(value => value - mean)], lag: 2) > 0.1;
    }

    // An ECG's large steps are rare and come several in a row. An ectopic beat's large step is followed by its opposite.
    private static bool HasQrsSlopes(double[] steps)
    {
        double kurtosis = steps.Length * steps.Sum(step => Math.Pow(step, 4)) / Math.Pow(steps.Sum(step => step * step), 2);
        return kurtosis > 5 && Correlation(steps, lag: 1) > 0.2;
    }

    // Noise and mains hum hide single steps, but the steepest smoothed slopes of an ECG still come at a steady distance.
    private static bool HasSteadyBeat(double[] values, int width)
    {
        double SumAt(int index) => values.Skip(index).Take(width).Sum();

        double[] slopes =
        [
            .. Enumerable.Range(0, Math.Max(0, values.Length - (2 * width)))
                .Select(index => Math.Abs(SumAt(index + width) - SumAt(index))),
        ];
        double steep = 0.6 * slopes.Order().ElementAtOrDefault((int)(0.995 * slopes.Length));
        IEnumerable<double> places = slopes.Index().Where(slope => slope.Item > steep).Select(slope => (double)slope.Index);
        double[] distances = [.. Column.Steps(places).Where(distance => distance > 8 * width)];
        double usual = Median(distances);
        return distances.Length >= 5 && usual >= FewestSamplesPerBeat
            && distances.Where(distance => Math.Abs(distance - usual) < usual / 4).Sum() > 0.6 * slopes.Length;
    }

    private static double Correlation(double[] values, int lag) =>
        values.Zip(values.Skip(lag), (one, other) => one * other).Sum() / values.Sum(value => value * value);
}
