namespace Holter.Formats.Tables;

/// <summary>Mends the times of single rows: those that are absent, garbled, or from a counter that has overflowed.</summary>
internal sealed class StampRepair(Column time)
{
    private const double OutlierRatio = 20;

    // Whole-number counters of 8 to 32 bits, and Arduino's micros() and millis() printed as milliseconds or seconds.
    private static readonly double[] CounterRanges =
        [256, 65_536, 16_777_216, 2_147_483_648, 4_294_967_296, 4_294_967.296, 4294.967296];

    // A time of day, on a dial of 24 or 12 hours, and a spreadsheet's minutes and seconds.
    private static readonly double[] ClockRanges = [ClockCell.SecondsPerDay, ClockCell.SecondsPerDay / 2, 3600];

    /// <summary>Where a column of plain times first started again, in the last pass.</summary>
    public long? FirstWrapLine { get; private set; }

    public IEnumerable<TableRow> Mend(IEnumerable<TableRow> rows) => Unwrapped(WithoutOutliers(rows));

    // A row with no time, as all but one of a packet's may be, shares that of the row before.
    private IEnumerable<TableRow> WithoutOutliers(IEnumerable<TableRow> rows)
    {
        double before = double.NaN;
        TableRow? held = null;
        foreach (TableRow row in rows)
        {
            double after = double.IsNaN(row.Time) ? held?.Time ?? time.Values[0] : row.Time;
            if (held is { } middle)
            {
                double detour = Math.Min(Math.Abs(middle.Time - before), Math.Abs(after - middle.Time));
                before = after >= before && detour > OutlierRatio * (after - before) ? (before + after) / 2 : middle.Time;
                yield return middle with { Time = before };
            }

            held = row with { Time = after };
        }

        // A logger that is stopped in mid-number leaves too small a last time.
        if (held is { } last)
        {
            yield return last with { Time = last.Time < before ? before : last.Time };
        }
    }

    private IEnumerable<TableRow> Unwrapped(IEnumerable<TableRow> rows)
    {
        (double last, double carry, double longestStep) = (double.NaN, 0, 0);
        foreach (TableRow row in rows)
        {
            double step = row.Time - last;
            if (time.CountsRows && step < -1)
            {
                carry += 1 - step;
            }
            else if (time.IsClock && Math.Abs(step) / ClockCell.SecondsPerDay is > 0.75 and < 1 && last < ClockCell.SecondsPerDay)
            {
                carry -= Math.CopySign(ClockCell.SecondsPerDay, step);
            }
            else if (step < -longestStep && RangeOf(last, -step, longestStep) is { } range)
            {
                carry += range;
                FirstWrapLine ??= time.IsClock ? null : row.LineNumber;
            }
            else if (step > longestStep)
            {
                longestStep = step;
            }

            last = row.Time;
            yield return row with { Time = last + carry };
        }
    }

    // A counter has overflowed where it falls by its whole range, less an ordinary step.
    private double? RangeOf(double last, double fall, double longestStep) =>
        (time.IsClock ? ClockRanges : CounterRanges).Cast<double?>().FirstOrDefault(
            range => last < 2 * range && fall <= range && range - fall <= Math.Min(4 * longestStep, range.Value / 4));
}
