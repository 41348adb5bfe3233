namespace Holter.Formats.Tables;

/// <summary>How a time column moves from row to row while no sample is lost. All times are in the column's own units.</summary>
/// <param name="Period">The time between samples.</param>
/// <param name="LongestStep">The longest step between rows that jitter, rounding or bursts explain.</param>
internal sealed record StampPattern(double Period, double LongestStep)
{
    private const int MostBurstRows = 1024;

    // Steps this long are a sampling period, not the time that a program takes to write a row.
    private const double ShortestSampledStepSeconds = 0.0019;

    /// <summary>Where rows arrive in bursts, the longest step within one. Otherwise 0.</summary>
    public double StepInBurst { get; init; }

    /// <summary>The rows in a burst, where that is nearly always the same number. Otherwise 1.</summary>
    public int PacketRows { get; init; } = 1;

    /// <summary>The pattern of the first rows' times, or null where they do not advance.</summary>
    public static StampPattern? Of(IEnumerable<double> times, Column column)
    {
        double[] steps = [.. Column.Steps(times)];

        // A long step that comes again in every part of the file is the way that the file was written, and no gap.
        double[] longest = [.. steps.Chunk((steps.Length / 8) + 1).Select(part => part.Max()).Where(step => step > 0).Order()];
        double recurring = longest.ElementAtOrDefault((longest.Length - 1) / 2);
        double MeanUpTo(double limit) => steps.Where(step => Math.Abs(step) <= limit).DefaultIfEmpty().Average();

        double mean = MeanUpTo(1.5 * recurring);
        if (!(mean > 0))
        {
            return null;
        }

        double[] sorted = [.. steps.Where(step => step > -4 * recurring).Order()];
        (double shortest, double median) = (sorted[sorted.Length / 100], sorted[sorted.Length / 2]);
        int[] burstStarts = [.. Enumerable.Range(0, steps.Length).Where(row => steps[row] > mean)];
        bool isBursty = median < 0.4 * mean && !(median * column.SecondsPerUnit > ShortestSampledStepSeconds)
            && burstStarts.Length * MostBurstRows >= steps.Length;
        if (isBursty)
        {
            return new StampPattern(mean, 1.5 * recurring) { StepInBurst = mean, PacketRows = UsualLength(burstStarts) };
        }

        if (shortest <= 0.45 * median)
        {
            return new StampPattern(mean, 1.5 * recurring);
        }

        // Gaps only lengthen steps, so the short ones measure the jitter. What a tenth of the rows do is rounding.
        double limit =
            Math.Max(median + Math.Max(0.51 * median, 1.4 * (median - shortest)), 1.25 * sorted[sorted.Length * 9 / 10]);

        // So is a regular step of two ticks among steps of one, as when Arduino's millis() skips a value.
        bool stepsByTicks = !column.CountsRows && Math.Abs(Math.Log10(median) - Math.Round(Math.Log10(median))) < 0.001;
        limit = stepsByTicks && Math.Abs((recurring / median) - 2) < 0.1 ? Math.Max(limit, 2.5 * median) : limit;
        return new StampPattern(MeanUpTo(limit), limit);
    }

    private static int UsualLength(int[] burstStarts)
    {
        int[] lengths = [.. burstStarts.Zip(burstStarts.Skip(1), (before, after) => after - before).Order()];
        return lengths is not [] && lengths[lengths.Length / 2] is var usual && lengths.Count(usual.Equals) > 0.8 * lengths.Length
            ? usual
            : 1;
    }
}
