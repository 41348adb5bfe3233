using Holter.Signals;

namespace Holter.Formats.Tables;

/// <summary>A signal in a table. One pass finds its rate, scale and faults, and a second streams it.</summary>
internal sealed class TableRecording : IRecording
{
    private readonly IEnumerator<PlacedRow> _rows;
    private readonly VoltageScale _scale;
    private long _samplesLeftOfRow;

    private TableRecording(ITable table, ColumnRoles roles, string name, InputOptions options, Action<string> warn)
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

        Info = axis.Describe(name, signal.Name, rows, fit);
        if (emptyCount + fit.MissingCount > unreadableCount)
        {
            warn($"{emptyCount + fit.MissingCount} of its {fit.RowCount + fit.MissingCount} samples are missing.");
        }

        string?[] statedUnits = [options.Units, signal.Units, table.Notes.Units];
        _scale = statedUnits.Select(VoltageUnit.Millivolts).FirstOrDefault(scale => scale is not null) is { } millivolts
            ? new VoltageScale(millivolts)
            : VoltageScale.Guess(amplitude, signal.HoldsWholeNumbers, warn);
        _rows = rows.Placed.GetEnumerator();
    }

    public RecordingInfo Info { get; }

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
            : new TableRecording(table, roles, name, options, warn);
    }

    public int Read(Span<double> millivolts)
    {
        for (int count = 0; count < millivolts.Length; count++)
        {
            if (_samplesLeftOfRow == 0)
            {
                if (!_rows.MoveNext())
                {
                    return count;
                }

                _samplesLeftOfRow = _rows.Current.MissingBefore + 1;
            }

            millivolts[count] = --_samplesLeftOfRow > 0
                ? double.NaN
                : (_rows.Current.Row.Value - _scale.Zero) * _scale.Millivolts;
        }

        return millivolts.Length;
    }

    public void Dispose() => _rows.Dispose();
}
