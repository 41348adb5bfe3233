using Holter.Signals;

namespace Holter.Formats.Text;

/// <summary>
/// Puts rows with rounded, jittered or bunched times on a steady grid. An ADC samples steadily whatever the logger's clock says,
/// so each row is the next sample, unless the times take an unusually long step and never catch up again: that is a gap.
/// </summary>
/// <param name="Period">The time between samples, in the column's own units.</param>
/// <param name="LongestStep">The longest step between rows that jitter explains.</param>
internal sealed record TimeGrid(double Period, double LongestStep)
{
    /// <summary>How far before and after a long step the times are compared: always over a whole burst.</summary>
    private int WindowRows => (int)Math.Clamp(LongestStep / Period, 128, 4096);

    /// <summary>The grid that the first rows suggest.</summary>
    public static TimeGrid Of(TextRow[] head)
    {
        double[] steps = [.. head.Zip(head.Skip(1), (before, after) => after.Time - before.Time)];
        double longestStep = steps is [] ? 0 : LongestStepAmong(steps);
        double period = steps.Where(step => Math.Abs(step) <= longestStep).DefaultIfEmpty().Average();
        if (!(period > 0))
        {
            throw new HolterException(
                $"the time column does not advance. Sort the rows by time, or remove the column and give {Setting.Rate}.");
        }

        var rough = new TimeGrid(period, longestStep);
        var fit = new GridFit(period);
        foreach ((long missingBefore, TextRow row) in rough.Place(head))
        {
            fit.Add(missingBefore, row.Time);
        }

        return rough with { Period = fit.Period };
    }

    /// <summary>Each row, with the count of samples that are missing before it.</summary>
    public IEnumerable<(long MissingBefore, TextRow Row)> Place(IEnumerable<TextRow> rows)
    {
        var ahead = new Queue<TextRow>();
        var behind = new Queue<(long Index, double Time)>();
        int windowRows = WindowRows;
        long index = 0;
        double lastTime = double.NaN;
        using IEnumerator<TextRow> source = rows.GetEnumerator();
        for (long rowCount = 0; ; rowCount++)
        {
            while (ahead.Count < windowRows && source.MoveNext())
            {
                ahead.Enqueue(source.Current);
            }

            if (!ahead.TryPeek(out TextRow row))
            {
                yield break;
            }

            double missing = row.Time - lastTime > LongestStep ? MissingSamples(behind, ahead, index) : 0;
            if (lastTime - row.Time > Math.Max(LongestStep, windowRows * Period))
            {
                throw new HolterException(
                    $"time runs backwards at line {row.LineNumber}. Split the file there, or sort its rows.");
            }

            if (index - rowCount + missing > Recording.MostMissingSamples)
            {
                throw new HolterException(
                    $"time leaps at line {row.LineNumber}, past the limit of {Recording.MostMissingSamples:N0} missing samples. "
                    + "Split the file there.");
            }

            index += (long)missing;
            behind.Enqueue((index++, lastTime = row.Time));
            if (behind.Count > windowRows)
            {
                behind.Dequeue();
            }

            yield return ((long)missing, ahead.Dequeue());
        }
    }

    private static double LongestStepAmong(double[] steps)
    {
        double[] sorted = [.. steps.Order()];
        double shortest = sorted[sorted.Length / 100];
        double median = sorted[sorted.Length / 2];
        if (shortest > 0.45 * median)
        {
            // Gaps only lengthen steps, so the short ones measure the jitter. What a tenth of the rows do is rounding.
            return Math.Max(median + Math.Max(0.51 * median, 1.4 * (median - shortest)), 1.25 * sorted[sorted.Length * 9 / 10]);
        }

        // Rows came in bursts, or share coarse times: the long steps that recur all through the file are no gaps.
        double[] longest = [.. steps.Chunk((steps.Length / 8) + 1).Select(part => part.Max()).Where(step => step > 0).Order()];
        return longest is [] ? 0 : 1.5 * longest[(longest.Length - 1) / 2];
    }

    // A time can be late but hardly early, so the earliest on each side tells best where the grid lies.
    private double MissingSamples(Queue<(long Index, double Time)> behind, Queue<TextRow> ahead, long index)
    {
        double before = behind.Min(row => row.Time + ((index - row.Index) * Period));
        double after = ahead.Select((row, place) => row.Time - (place * Period)).Min();
        return Math.Max(0, Math.Round((after - before) / Period));
    }
}
