namespace Holter.Formats.Tables;

/// <summary>How a time column moves from row to row while no sample is lost. All times are in the column's own units.</summary>
/// <param name="Period">The time between samples.</param>
/// <param name="LongestStep">The longest step between rows that jitter, rounding or bursts explain.</param>
internal sealed record StampPattern(double Period, double LongestStep)
{
    private const int MostBurstRows = 1024;

    // Steps this long are a sampling period, not the time that a program takes to write a row.
    private const double ShortestSampledStepSeconds = 0.0019;

    /// <summary>Where times are uneven, steps up to this come all through the file. They may be delays or losses.</summary>
    public double LongestCommonStep { get; init; }

    /// <summary>Where rows arrive in bursts, the longest step within one. Otherwise 0.</summary>
    public double StepInBurst { get; init; }

    /// <summary>The rows in a burst, where that is nearly always the same number. Otherwise 1.</summary>
    public int PacketRows { get; init; } = 1;

    /// <summary>The pattern of the first rows' times, or null where they do not advance.</summary>
    public static StampPattern? Of(IEnumerable<double> times, Column column)
    {
        double[] steps = [.. Column.Steps(times)];
        double[] longest = [.. steps.Chunk((steps.Length / 8) + 1).Select(part => part.Max()).Where(step => step > 0).Order()];
        double recurring = longest.ElementAtOrDefault((longest.Length - 1) / 2);
        double common = 1.5 * recurring;
        double MeanUpTo(double limit) => steps.Where(step => Math.Abs(step) <= limit).DefaultIfEmpty().Average();

        double mean = MeanUpTo(common);
        if (!(mean > 0))
        {
            return null;
        }

        double[] sorted = [.. steps.Where(step => step > -4 * recurring).Order()];
        (double shortest, double median) = (sorted[sorted.Length / 100], sorted[sorted.Length / 2]);
        int[] burstStarts = [.. Enumerable.Range(0, steps.Length).Where(row => steps[row] > mean)];
        bool isBursty = median < 0.4 * mean && !(median * column.SecondsPerUnit > ShortestSampledStepSeconds)
            && burstStarts is not [] && burstStarts.Length * MostBurstRows >= steps.Length;
        if (!isBursty && shortest > 0.45 * median)
        {
            // What a tenth of the rows do is rounding.
            double limit = Math.Max(WithJitter(median, shortest), 1.25 * sorted[sorted.Length * 9 / 10]);

            // So is a regular step of two ticks among steps of one, as when Arduino's millis() skips a value.
            bool stepsByTicks = !column.CountsRows && Math.Abs(Math.Log10(median) - Math.Round(Math.Log10(median))) < 0.001;
            limit = stepsByTicks && Math.Abs((recurring / median) - 2) < 0.1 ? Math.Max(limit, 2.5 * median) : limit;
            return new StampPattern(MeanUpTo(limit), limit);
        }

        double usual = TimeWeightedMedian([.. sorted.Where(step => step > 0 && step <= common)]);
        double unevenLimit = Math.Min(
            common, isBursty ? WithJitter(usual, sorted[^(burstStarts.Length - (burstStarts.Length / 20))]) : 6 * usual);

        // Rows that share a time may be a tick of a coarse clock, and a loss need not be whole ticks.
        return new StampPattern(MeanUpTo(unevenLimit) is > 0 and var period ? period : mean, unevenLimit)
        {
            LongestCommonStep = common,
            StepInBurst = isBursty ? mean : 0,
            PacketRows = isBursty && median > 0 ? UsualLength(burstStarts) : 1,
        };
    }

    // Gaps only lengthen steps, so the short ones measure the jitter.
    private static double WithJitter(double usual, double shortest) => usual + Math.Max(0.51 * usual, 1.4 * (usual - shortest));

    // Half of all the time passes in steps no longer than this. The many tiny steps within bursts hardly count.
    private static double TimeWeightedMedian(double[] sorted)
    {
        double left = sorted.Sum() / 2;
        return sorted.First(step => (left -= step) <= 0);
    }

    private static int UsualLength(int[] burstStarts)
    {
        int[] lengths = [.. burstStarts.Zip(burstStarts.Skip(1), (before, after) => after - before).Order()];
        int usual = lengths.ElementAtOrDefault(lengths.Length / 2);
        return lengths.Count(usual.Equals) > 0.8 * lengths.Length ? usual : 1;
    }
}
