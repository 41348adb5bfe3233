using Holter.Signals;

namespace Holter.Formats.Text;

/// <summary>A signal in a text file. One pass finds its rate, scale and faults, and a second streams it.</summary>
internal sealed class TextRecording : IRecording
{
    private const double MostUnreadableShare = 0.1;

    private readonly IEnumerator<(long MissingBefore, TextRow Row)> _rows;
    private readonly TextScale _scale;
    private long _samplesLeftOfRow;

    private TextRecording(InputFile file, InputOptions options, Action<string> warn)
    {
        var layout = new TextLayout(file);
        var roles = new ColumnRoles(layout.Columns);
        TextColumn signal = roles.Signal(options.Lead);
        var axis = new TimeAxis(roles.Time, options.RateHz, layout.Preamble.RateHz, warn);
        axis.RequireRate(roles.UnreadableTime);

        var rows = new TextRows(layout, roles.Time, signal);
        TimeGrid? grid = roles.Time is null ? null : TimeGrid.Of([.. rows.Read().Take(TextHead.MostLines)]);
        IEnumerable<(long MissingBefore, TextRow Row)> Placed() =>
            grid?.Place(rows.Read()) ?? rows.Read().Select(row => (0L, row));

        var fit = new GridFit(grid?.Period ?? 0);
        var amplitude = new Amplitude();
        long emptyCount = 0;
        foreach ((long missingBefore, TextRow row) in Placed())
        {
            fit.Add(missingBefore, row.Time);
            amplitude.Add(row.Value);
            emptyCount += double.IsNaN(row.Value) ? 1 : 0;
        }

        ReportFaults(rows, fit, emptyCount, warn);
        if (layout.DoubtfulHeading is { } heading)
        {
            warn($"{Excerpt.Of(heading)}, above the first value, is taken for a heading. "
                + "If it stands for a sample, write NaN there.");
        }

        grid = grid is null ? null : grid with { Period = fit.Period };
        string?[] statedUnits = [options.Units, signal.Units, layout.Preamble.Units];
        _scale = statedUnits.Select(VoltageUnit.Millivolts).FirstOrDefault(scale => scale is not null) is { } millivolts
            ? new TextScale(millivolts)
            : TextScale.Guess(amplitude, signal.HoldsWholeNumbers, warn);
        Info = axis.Describe(Recording.NameOf(file.Path), signal.Name, fit);
        _rows = Placed().GetEnumerator();
    }

    public RecordingInfo Info { get; }

    public static TextRecording Open(InputFile file, InputOptions options, Action<string> warn) => new(file, options, warn);

    public static IReadOnlyList<string> Leads(InputFile file) => new ColumnRoles(new TextLayout(file).Columns).Leads;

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

    private static void ReportFaults(TextRows rows, GridFit fit, long emptyCount, Action<string> warn)
    {
        if (rows.UnreadableCount > 1 + (MostUnreadableShare * fit.RowCount))
        {
            throw new HolterException(
                $"{rows.UnreadableCount} rows hold no number, first {rows.FirstUnreadable}. Mend them, or check {Setting.Lead}.");
        }

        if (emptyCount == fit.RowCount)
        {
            throw new HolterException($"the signal's column has no values. Check {Setting.Lead}, or export the file again.");
        }

        if (rows.UnreadableCount > 0)
        {
            warn($"rows that hold no number count as missing: {rows.UnreadableCount}, first {rows.FirstUnreadable}.");
        }

        if (emptyCount + fit.MissingCount > rows.UnreadableCount)
        {
            warn($"gaps take {emptyCount + fit.MissingCount} of its {fit.RowCount + fit.MissingCount} samples.");
        }
    }
}
