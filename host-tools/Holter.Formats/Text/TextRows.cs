using Holter.Signals;

namespace Holter.Formats.Text;

/// <summary>A row of a text file. Its time is in the time column's own units, and its value is NaN where it has none.</summary>
internal readonly record struct TextRow(long LineNumber, double Time, double Value);

/// <summary>Streams the time and the signal out of a text file, as often as asked.</summary>
internal sealed class TextRows(TextLayout layout, TextColumn? time, TextColumn signal)
{
    private double _lastMoment;
    private double _carry;

    /// <summary>How many lines of the last pass were neither data, nor comments, nor marked as missing.</summary>
    public long UnreadableCount { get; private set; }

    public string FirstUnreadable { get; private set; } = "";

    public IEnumerable<TextRow> Read()
    {
        (UnreadableCount, _lastMoment, _carry) = (0, double.NaN, 0);
        using var reader = new LineReader(layout.File, layout.ValueSeparator);
        for (int line = 0; line < layout.FirstRow; line++)
        {
            reader.TryRead(out _);
        }

        // With no time column, missing values count only if a sample follows: empty lines at the end are no gap.
        long heldBack = 0;
        long? signalLine = null;
        while (Next(reader) is { } row)
        {
            if (time is null && double.IsNaN(row.Value))
            {
                heldBack++;
                continue;
            }

            if (layout.ValueSeparator is not null && row.LineNumber != (signalLine ??= row.LineNumber))
            {
                throw new HolterException(
                    $"line {row.LineNumber} follows a line of over {TextHead.MostColumns} values. Save one sample a row.");
            }

            for (; heldBack > 0; heldBack--)
            {
                yield return row with { Value = double.NaN };
            }

            yield return row;
        }
    }

    private TextRow? Next(LineReader reader)
    {
        while (reader.TryRead(out ReadOnlySpan<char> line))
        {
            bool isSpacing = line.IsEmpty ? !layout.EmptyLineIsMissing : line.Trim(' ').IsEmpty;
            if (isSpacing || Cell.IsComment(line))
            {
                continue;
            }

            ReadOnlySpan<char> cell = Cell.At(line, layout.Separator, signal.Index);
            double? value = Cell.Number(cell);
            double? moment = time is null ? 0 : time.Parse(Cell.At(line, layout.Separator, time.Index));
            bool isUnreadable = value is null ? !Cell.IsMissing(cell) : moment is null;
            if (isUnreadable && UnreadableCount++ == 0)
            {
                FirstUnreadable = $"line {reader.LineNumber}, {Excerpt.Of(line)}";
            }

            // A logger that was stopped in mid-row leaves part of a time and no separator.
            if (moment is { } known && (time is null || line.Contains(layout.Separator)))
            {
                return new TextRow(reader.LineNumber, Unwrapped(known), value ?? double.NaN);
            }
        }

        return null;
    }

    // A counter starts again when it overflows, and a time of day at midnight.
    private double Unwrapped(double moment)
    {
        if (time is { CountsRows: true } && moment < _lastMoment - 1)
        {
            _carry += _lastMoment + 1 - moment;
        }
        else if (time is { IsClock: true } && Math.Abs(_lastMoment - moment) / ClockCell.SecondsPerDay is > 0.75 and < 1
            && _lastMoment < ClockCell.SecondsPerDay)
        {
            _carry += Math.CopySign(ClockCell.SecondsPerDay, _lastMoment - moment);
        }

        _lastMoment = moment;
        return moment + _carry;
    }
}
