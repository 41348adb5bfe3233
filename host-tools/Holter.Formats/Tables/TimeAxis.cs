using Holter.Signals;

namespace Holter.Formats.Tables;

/// <summary>Settles a table's rate and start from what the user says, its time column and its notes, in that order.</summary>
internal sealed class TimeAxis(ITable table, double? givenRateHz, Action<string> warn)
{
    // Larger times count from an epoch, not from the recording's start. Only those of 2000 to 2080 are taken for Unix times.
    private const double SmallestEpochSeconds = 1e8;
    private const double SmallestUnixSeconds = 946_684_800;
    private const double LargestUnixSeconds = 3.5e9;
    private const double TolerableScatterSeconds = 0.05;

    /// <summary>The rate that is known without a time column.</summary>
    public double? StatedRateHz => givenRateHz ?? table.Notes.RateHz;

    /// <summary>The unit in which a time is a Unix time, if any. A counter can be as large, but its steps are too.</summary>
    public static double? UnixSecondsPerUnit(double time, double period) =>
        new double?[] { 1, 1e-3, 1e-6, 1e-9 }.FirstOrDefault(
            unit => time * unit is > SmallestUnixSeconds and < LargestUnixSeconds && period * unit < 1.5);

    /// <summary>The start by the clock that tells most: the time column, another column, or a note.</summary>
    /// <param name="row">The first row that is read.</param>
    public static ClockTime? StartOf(ITable table, Column? time, int row)
    {
        Column[] columns = [.. table.Columns.Where(column => column.Cells.Length > row).OrderBy(column => column != time)];
        ClockTime? start = columns.Select(column => StartOf(column, row, column == time)).Append(table.Notes.StartTime)
            .OfType<ClockTime>().OrderBy(each => each.Date is null).FirstOrDefault();

        // A spreadsheet often gives the date a column of its own.
        IEnumerable<DateOnly?> dates = columns.Select(column => WrittenTime.DateIn(column.Cells[row]));
        return start is { Date: null } ? start with { Date = dates.FirstOrDefault(date => date is not null) } : start;
    }

    /// <summary>Fails at once where no pass over the file could give a rate.</summary>
    public void RequireRate(Column? time, Column? unreadableTime)
    {
        if (time is null && unreadableTime is { Cells: [var cell, ..] } && givenRateHz is null)
        {
            throw new HolterException($"the time {Excerpt.Of(cell)} cannot be read. Save ISO times, or {TimeGrid.WayOut}.");
        }

        if (time is null or { CountsRows: true } && StatedRateHz is null)
        {
            throw new HolterException(time is null
                ? $"no time column or note gives the sampling rate. Give {Setting.Rate} in Hz."
                : $"'{time.Heading}' counts in ones with no unit, which gives no sampling rate. Give {Setting.Rate} in Hz.");
        }
    }

    public RecordingInfo Describe(string name, string lead, TimedRows rows, GridFit fit)
    {
        var info = new RecordingInfo(name, lead, StatedRateHz ?? 0) { StartTime = StartOf(table, rows.Time, rows.StrayCount) };
        if (rows.Time is not { CountsRows: false } time)
        {
            Compare(info.RateHz, table.Notes.RateHz, "the file states");
            return info;
        }

        double secondsPerUnit = time.SecondsPerUnit ?? UnixSecondsPerUnit(rows.FirstTime, fit.Period) ?? GuessUnit(fit);
        double measuredHz = Tidied(1 / (fit.Period * secondsPerUnit), fit);
        if (givenRateHz is null && !FirmwareRate.CanFit(measuredHz))
        {
            throw new HolterException(
                $"'{time.Heading}' gives {measuredHz:G3} Hz, which is too {(measuredHz < 1000 ? "slow" : "fast")} for an ECG. "
                + $"If the times are wrong, choose others with {Setting.TimeColumn}, or {TimeGrid.WayOut}.");
        }

        double rateHz = givenRateHz ?? measuredHz;
        Compare(rateHz, measuredHz, "the time column gives");
        Compare(rateHz, table.Notes.RateHz, "the file states");
        if (fit.Scatter * secondsPerUnit > TolerableScatterSeconds)
        {
            warn($"the times stray from a steady {measuredHz:G6} Hz by {fit.Scatter * secondsPerUnit:F2} s RMS, "
                + $"and beat times may too. If the rate changes, split the file there; if not, {TimeGrid.WayOut}.");
        }

        double first = rows.FirstTime * secondsPerUnit;
        return info with { RateHz = rateHz, StartSeconds = time.IsClock || Math.Abs(first) > SmallestEpochSeconds ? 0 : first };
    }

    private static ClockTime? StartOf(Column column, int row, bool isTime)
    {
        if (column is { Heading: Export.CsvWriter.StartColumn, Cells: [var only] } && ClockTime.Parse(only) is { } exported)
        {
            return exported;
        }

        if (column.IsClock)
        {
            // Elapsed time is written with colons too. It has no hours, or starts in the first minute.
            string? cell = column.Cells.Skip(row).FirstOrDefault(each => each.Count(':') >= 2);
            ClockTime? start = cell is null ? null : WrittenTime.In(cell);
            return start is { Date: null, Time: { Hour: 0, Minute: 0 } } ? null : start;
        }

        if (!(isTime || column.IsNamedAsTime || column.Rises) || column.Values.Length < row + 2)
        {
            return null;
        }

        double first = column.Values[row];
        double period = Column.Steps(column.Values[row..]).Order().ElementAt((column.Values.Length - row - 1) / 2);
        double? seconds = first * (column.SecondsPerUnit ?? UnixSecondsPerUnit(first, period));
        return seconds is > SmallestUnixSeconds and < LargestUnixSeconds ? DateTimeOffset.UnixEpoch.AddSeconds(seconds.Value)
            : first is > 36_526 and < 66_000 && period < 1e-6 && column.Rises ? ClockTime.Of(DateTime.FromOADate(first))
            : null;
    }

    private static double GuessUnit(GridFit fit)
    {
        // Spreadsheets and MATLAB count in days.
        if (fit.Period < 1e-6)
        {
            return ClockCell.SecondsPerDay;
        }

        // The other units lie a thousand apart, so only one gives a rate of 30 Hz to 30 kHz.
        double secondsPerUnit = Math.Pow(1000, Math.Min(0, Math.Floor(Math.Log(1 / (30 * fit.Period), 1000))));

        // Two seconds at 22 kHz are far less likely than half an hour at 22 Hz.
        double periodSeconds = fit.Period * secondsPerUnit;
        bool isTooBrief = secondsPerUnit < 1 && periodSeconds < 1 / 2048.0 && periodSeconds * fit.RowCount < 3;
        return isTooBrief ? 1000 * secondsPerUnit : secondsPerUnit;
    }

    // Prefers the stated rate, or a round one, where the times cannot tell it from the measured one.
    private double Tidied(double measuredHz, GridFit fit)
    {
        double slackSamples = 0.25 + (2 * fit.Scatter / fit.Period);
        double[] tidy = [table.Notes.RateHz ?? Math.Round(measuredHz), Math.Round(measuredHz), Math.Round(2 * measuredHz) / 2];
        return tidy.FirstOrDefault(
            rate => rate > 0 && Math.Abs((rate / measuredHz) - 1) * fit.RowCount < slackSamples, measuredHz);
    }

    private void Compare(double usedHz, double? otherHz, string source)
    {
        if (Math.Abs((usedHz / otherHz ?? 1) - 1) > 0.01)
        {
            warn($"it is read at {usedHz:G6} Hz, but {source} {otherHz:G6} Hz. Check {Setting.Rate}.");
        }
    }
}
