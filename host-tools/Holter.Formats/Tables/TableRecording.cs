using Holter.Signals;

namespace Holter.Formats.Tables;

/// <summary>A signal in a table. One pass finds its rate, scale and faults, and a second streams it.</summary>
internal static class TableRecording
{
    /// <summary>The format whose files are read as tables in this way.</summary>
    public static InputFormat Format(Func<InputFile, bool> recognises, Func<InputFile, InputOptions, ITable> read) => new(
        recognises,
        file => new ColumnRoles(read(file, InputOptions.Default), InputOptions.Default).Leads,
        (file, options, warn) => Open(read(file, options), file.Name, options, warn));

    public static IRecording Open(ITable table, string name, InputOptions options, Action<string> warn)
    {
        var roles = new ColumnRoles(table, options);
        return IntervalColumn.Find(table, roles, options, warn) is { } intervals
            ? new IntervalList(table, intervals, roles.Time, name, options, warn)
            : OpenSignal(table, roles, name, options, warn);
    }

    private static StreamedRecording OpenSignal(
        ITable table, ColumnRoles roles, string name, InputOptions options, Action<string> warn)
    {
        Column signal = roles.Signal(warn);
        var axis = new TimeAxis(table, options.RateHz, warn);
        axis.RequireRate(roles.Time, roles.UnreadableTime);

        var rows = new TimedRows(table, roles.Time, signal, axis.StatedRateHz is not null, warn);
        var amplitude = new Amplitude();
        long emptyCount = 0;
        void See(double value)
        {
            amplitude.Add(value);
            emptyCount += double.IsNaN(value) ? 1 : 0;
        }

        GridFit fit = rows.Survey(See, warn);
        long unreadableCount = table.ReportUnreadable(fit.RowCount, warn);
        if (emptyCount == fit.RowCount)
        {
            throw new HolterException($"the signal's column has no values. Check {Setting.Lead}, or export the file again.");
        }

        RecordingInfo info = axis.Describe(name, signal.Name, rows, fit);
        if (emptyCount + fit.MissingCount > unreadableCount)
        {
            warn($"{emptyCount + fit.MissingCount} of its {fit.RowCount + fit.MissingCount} samples are missing.");
        }

        string?[] statedUnits = [options.Units, signal.Units, table.Notes.Units];
        VoltageScale scale = statedUnits.Select(VoltageUnit.Millivolts).OfType<double>().ToArray() is [var millivolts, ..]
            ? new VoltageScale(millivolts)
            : VoltageScale.Guess(amplitude, signal.HoldsWholeNumbers, warn);
        return new StreamedRecording(info, Samples(rows.Placed, scale));
    }

    private static IEnumerable<double> Samples(IEnumerable<PlacedRow> rows, VoltageScale scale)
    {
        foreach (PlacedRow placed in rows)
        {
            for (long missing = placed.MissingBefore; missing > 0; missing--)
            {
                yield return double.NaN;
            }

            yield return (placed.Row.Value - scale.Zero) * scale.Millivolts;
        }
    }
}
