using Holter.Signals;

namespace Holter.Formats.Tables;

/// <summary>A row on the grid. <paramref name="ClockChange"/> is by how much the clock was set just before it.</summary>
internal readonly record struct PlacedRow(TableRow Row, long MissingBefore = 0, double ClockChange = 0);

/// <summary>
/// Puts rows with rounded, jittered or bunched times on a steady grid. An ADC samples steadily whatever the logger's clock says,
/// so each row is the next sample, unless the times take an unusually long step and never catch up again: that is a gap.
/// </summary>
internal sealed record TimeGrid(Column Column, StampPattern Pattern)
{
    /// <summary>What any message about a bad time column offers.</summary>
    public const string WayOut = $"give {Setting.TimeColumn} {InputOptions.NoTimeColumn} and {Setting.Rate}";

    private const int LookAheadRows = 4096;
    private const double HourSeconds = 3600;

    private double Period => Pattern.Period;

    /// <summary>How far before and after a long step the times are compared: always over a whole burst.</summary>
    private int WindowRows =>
        (int)Math.Clamp(Pattern.LongestStep / Period * (Pattern.StepInBurst > 0 ? 3 : 1), 128, LookAheadRows);

    public GridFit NewFit() => new(Period, Pattern.StepInBurst);

    /// <summary>The same grid with the period that a fit has measured.</summary>
    public TimeGrid Refined(GridFit fit) => this with { Pattern = Pattern with { Period = fit.Period } };

    public IEnumerable<PlacedRow> Place(IEnumerable<TableRow> rows)
    {
        var ahead = new Queue<TableRow>();
        var behind = new Queue<(long Index, double Time)>();
        (int windowRows, long index, long missingCount, long repeatCount) = (WindowRows, 0, 0, 0);
        (double firstTime, double lastTime) = (double.NaN, double.NaN);
        using IEnumerator<TableRow> source = rows.GetEnumerator();
        while (true)
        {
            while (ahead.Count < LookAheadRows && source.MoveNext())
            {
                ahead.Enqueue(source.Current);
            }

            if (!ahead.TryPeek(out TableRow row))
            {
                yield break;
            }

            // Times that are printed with a fixed count of digits grow coarser, and then repeat before each step.
            double step = row.Time - lastTime;
            double repeated = Pattern.StepInBurst > 0 ? 0 : (repeatCount + 1) * Period;
            double longestStep = repeated > Pattern.LongestStep ? 2.2 * repeated : Pattern.LongestStep;
            var placed = new PlacedRow(row);
            if (IsFall(step) || (step > longestStep && IsSummerTime(lastTime, step)))
            {
                RefuseRestart(row, firstTime, lastTime);
                placed = placed with { ClockChange = step - Period };
                behind.Clear();
            }
            else if (step > longestStep)
            {
                double missing = MissingSamples(behind, ahead, index, step);
                placed = missingCount + missing <= Recording.MostMissingSamples
                    ? placed with { MissingBefore = (long)missing }
                    : throw new HolterException(
                        $"time leaps at line {row.LineNumber}, past the limit of {Recording.MostMissingSamples:N0} missing "
                        + $"samples. Split the file there, or {WayOut}.");
            }

            firstTime = index == 0 ? row.Time : firstTime;
            repeatCount = step == 0 ? repeatCount + 1 : 0;
            missingCount += placed.MissingBefore;
            index += placed.MissingBefore;
            behind.Enqueue((index++, lastTime = ahead.Dequeue().Time));
            if (behind.Count > windowRows)
            {
                behind.Dequeue();
            }

            yield return placed;
        }
    }

    /// <summary>Whether a step goes further back than any jitter does.</summary>
    public bool IsFall(double step) => step < -2 * Math.Max(Pattern.LongestStep, Pattern.LongestCommonStep);

    // A local clock is put forward on the hour, by whole hours. A gap of just that length at just that moment is less likely.
    private bool IsSummerTime(double lastTime, double step) =>
        Column.IsClock && step is > HourSeconds / 2 and < 2.5 * HourSeconds
        && Math.Abs(Math.IEEERemainder(step, HourSeconds)) <= Pattern.LongestStep
        && Math.Abs(Math.IEEERemainder(lastTime, HourSeconds)) <= Pattern.LongestStep
        && WrittenTime.In(Column.Cells[^1])?.UtcOffset is null;

    // Elapsed time that goes back to its beginning is another recording, and nothing tells how much later that began.
    private void RefuseRestart(TableRow row, double firstTime, double lastTime)
    {
        bool isWallClock = Column.IsClock || TimeAxis.UnixSecondsPerUnit(firstTime, Period) is not null;
        if (!isWallClock && row.Time < (firstTime + lastTime) / 2)
        {
            throw new HolterException($"time runs backwards at line {row.LineNumber}. Split the file there, or {WayOut}.");
        }
    }

    // A time can be late but hardly early, so the earliest on each side tells best where the grid lies.
    private double MissingSamples(Queue<(long Index, double Time)> behind, Queue<TableRow> ahead, long index, double step)
    {
        double before = behind.Min(row => row.Time + ((index - row.Index) * Period));
        double LateSamples(double rowCount)
        {
            (double earliest, double last, int place) = (double.MaxValue, double.NaN, 0);
            foreach (TableRow row in ahead.TakeWhile(row => place < rowCount && !IsFall(row.Time - last)))
            {
                (earliest, last) = (Math.Min(earliest, row.Time - (place++ * Period)), row.Time);
            }

            return (earliest - before) / Period;
        }

        // After a stall, it takes as many rows to catch up as were held back.
        double late = LateSamples(WindowRows);
        double later = late > 1 ? LateSamples(WindowRows + (2 * late)) : late;
        late = later < 0.75 * late ? later : late;

        // Bursts are lost whole, so a small part of one is only a delay. So is a small part of a common step.
        double smallestLoss =
            step <= Pattern.LongestCommonStep ? step / 3 : Pattern.StepInBurst > 0 ? Pattern.LongestStep / 4 : 0;
        bool isDelay = late * Period < smallestLoss;
        return isDelay ? 0 : Math.Round(late / Pattern.PacketRows) * Pattern.PacketRows;
    }
}
