using Holter.Signals;

namespace Holter.Formats.Tables;

/// <summary>A table's samples, each in its place on the time grid where there is a time column.</summary>
internal sealed class TimedRows
{
    // Stray rows at the top are what a buffer still held, or a program's first guess. There are never many.
    private const int MostStrayRows = 200;

    private readonly IEnumerable<TableRow> _rows;
    private readonly StampRepair? _repair;
    private TimeGrid? _grid;

    /// <param name="hasRate">Whether the rate is known without the time column.</param>
    public TimedRows(ITable table, Column? time, Column signal, bool hasRate, Action<string> warn)
    {
        _rows = table.Rows(null, signal);
        if (time is null)
        {
            return;
        }

        _repair = new StampRepair(time);
        IEnumerable<TableRow> timed = _repair.Mend(table.Rows(time, signal));
        TableRow[] head = [.. timed.Take(ITable.HeadRows)];
        if (StampPattern.Of(head.Select(row => row.Time), time) is not { } pattern)
        {
            // Rows that are sorted newest first must not pass for a recording.
            if (!hasRate || head.Any(row => row.Time != head[0].Time))
            {
                throw new HolterException($"the time column does not advance. Sort the rows by time, or {TimeGrid.WayOut}.");
            }

            warn($"'{time.Heading}' does not advance, and is not used.");
            return;
        }

        _grid = new TimeGrid(time, pattern);
        StrayCount = CountStray(head, _grid);
        FirstTime = head[StrayCount].Time;
        _rows = timed.Skip(StrayCount);
        if (StrayCount > 0)
        {
            warn($"the rows before line {head[StrayCount].LineNumber} do not fit the times after them, and are left out.");
        }

        GridFit fit = _grid.NewFit();
        foreach (PlacedRow placed in _grid.Place(head.Skip(StrayCount)))
        {
            fit.Add(placed);
        }

        _grid = _grid.Refined(fit);
    }

    /// <summary>The time column, if it is used.</summary>
    public Column? Time => _grid?.Column;

    public double FirstTime { get; }

    public int StrayCount { get; }

    /// <summary>The rows after <see cref="Survey"/>, on the grid that it has measured.</summary>
    public IEnumerable<PlacedRow> Placed => _grid?.Place(_rows) ?? _rows.Select(row => new PlacedRow(row));

    /// <summary>Reads all the rows once to measure the grid, and tells of what the clock did.</summary>
    public GridFit Survey(Action<double> seeValue, Action<string> warn)
    {
        GridFit fit = _grid?.NewFit() ?? new GridFit(0, 0);
        (PlacedRow first, long changeCount) = (default, 0);
        foreach (PlacedRow placed in Placed)
        {
            fit.Add(placed);
            seeValue(placed.Row.Value);
            first = placed.ClockChange != 0 && changeCount++ == 0 ? placed : first;
        }

        _grid = _grid?.Refined(fit);
        if (_repair?.FirstWrapLine is { } line)
        {
            warn($"the time counter overflows at line {line}, and is read as running on.");
        }

        if (changeCount > 0)
        {
            warn($"the clock is set {(first.ClockChange < 0 ? "back" : "forward")} at line {first.Row.LineNumber}"
                + $"{(changeCount > 1 ? $", and {changeCount - 1} more times" : "")}. The samples are read as running on, "
                + "and times of day follow the clock as it was at the start.");
        }

        return fit;
    }

    private static int CountStray(TableRow[] head, TimeGrid grid)
    {
        bool FollowsStray(int row) =>
            grid.IsFall(head[row].Time - head[0].Time)
            || head[row].Time - head[row - 1].Time > Recording.MostMissingSamples * grid.Pattern.Period
            || (row == 1 && head[0] is { Time: 0, Value: 0 } && head[1].Time > grid.Pattern.LongestStep);

        return Enumerable.Range(1, Math.Min(MostStrayRows, head.Length / 10)).FirstOrDefault(FollowsStray);
    }
}
