using Holter.Formats.Tables;
using Holter.Signals;

namespace Holter.Formats.Text;

/// <summary>Streams the time and the signal out of a text file, as often as asked.</summary>
internal sealed class TextTable(InputFile file) : ITable
{
    private const double MostUnreadableShare = 0.1;

    private readonly TextLayout _layout = new(file);

    // Of the last pass: the lines that were neither data, nor comments, nor marked as missing.
    private long _unreadableCount;
    private string _firstUnreadable = "";

    public static InputFormat Format { get; } =
        TableRecording.Format(file => UnsupportedFormats.Refusal(file) is null, (file, _) => new TextTable(file));

    public Column[] Columns => _layout.Columns;

    public Notes Notes => _layout.Notes;

    public IEnumerable<TableRow> Rows(Column? time, Column signal)
    {
        _unreadableCount = 0;
        using var reader = new LineReader(file, _layout.ValueSeparator);
        for (int line = 0; line < _layout.FirstRow; line++)
        {
            reader.TryRead(out _);
        }

        // With no time column, missing values count only if a sample follows: empty lines at the end are no gap.
        long heldBack = 0;
        long? signalLine = null;
        var values = new List<double>();
        while (Next(reader, time, signal, values) is { } moment)
        {
            if (time is null && values is [double.NaN])
            {
                heldBack++;
                continue;
            }

            if (_layout.ValueSeparator is not null && reader.LineNumber != (signalLine ??= reader.LineNumber))
            {
                throw new HolterException(
                    $"line {reader.LineNumber} follows one that is over the limit of {ITable.MostColumns} columns. "
                    + "Save one sample a row.");
            }

            for (; heldBack > 0; heldBack--)
            {
                yield return new TableRow(reader.LineNumber, moment, double.NaN);
            }

            foreach (double value in values)
            {
                yield return new TableRow(reader.LineNumber, moment, value);
            }
        }
    }

    public long ReportUnreadable(long rowCount, Action<string> warn)
    {
        if (_unreadableCount > 1 + (MostUnreadableShare * rowCount))
        {
            throw new HolterException(
                $"{_unreadableCount} rows hold no number, first {_firstUnreadable}. "
                + $"Mend them, or check {Setting.Lead} and {Setting.TimeColumn}.");
        }

        if (_unreadableCount > 0)
        {
            warn($"rows that hold no number count as missing: {_unreadableCount}, first {_firstUnreadable}.");
        }

        if (_layout.DoubtfulHeading is { } heading)
        {
            warn($"{Excerpt.Of(heading)}, above the first value, is taken for a heading. "
                + "If it stands for a sample, write NaN there.");
        }

        return _unreadableCount;
    }

    // Puts the next row's samples in a list, and returns its time: NaN for a row that has none, and null at the end.
    private double? Next(LineReader reader, Column? time, Column signal, List<double> values)
    {
        while (reader.TryRead(out ReadOnlySpan<char> line))
        {
            bool isSpacing = line.IsEmpty ? !_layout.EmptyLineIsMissing : line.Trim(' ').IsEmpty;
            ReadOnlySpan<char> cell = Cell.At(line, _layout.Separator, signal.Index);
            if (isSpacing || Cell.IsComment(line) || (signal.Label is { } label && CellLabel.IsOther(cell, label)))
            {
                continue;
            }

            double? value = signal.Parse(cell);
            ReadOnlySpan<char> stamp = time is null ? [] : Cell.At(line, _layout.Separator, time.Index);
            double? moment = time is null ? 0
                : time.IsSparse && Cell.IsMissing(stamp) && line.Trim(_layout.Separator) is not [] ? double.NaN
                : time.Parse(stamp);
            bool isUnreadable = value is null ? !Cell.IsMissing(cell) : moment is null;
            if (isUnreadable && _unreadableCount++ == 0)
            {
                _firstUnreadable = $"line {reader.LineNumber}, {Excerpt.Of(line)}";
            }

            // A logger that was stopped in mid-row leaves part of a time and no separator.
            if (moment is not null && (time is null || line.Contains(_layout.Separator)))
            {
                values.Clear();
                if (signal is { Width: 1, ListSeparator: null })
                {
                    values.Add(value ?? double.NaN);
                }
                else
                {
                    values.AddRange(Packet(line, cell, signal));
                }

                return moment;
            }
        }

        return null;
    }

    private IEnumerable<double> Packet(ReadOnlySpan<char> line, ReadOnlySpan<char> cell, Column signal) =>
        signal.ListSeparator is { } separator
            ? Packets.Items(cell, separator)
            : Cell.Split(line, _layout.Separator).Skip(signal.Index).Take(signal.Width)
                .Select(item => Cell.Number(item) ?? double.NaN);
}
