using Holter.Formats.Tables;
using Holter.Signals;

namespace Holter.Formats.Text;

/// <summary>Where the data of a text file start, how their rows split, and what their columns are.</summary>
internal sealed class TextLayout
{
    private const int SampledRows = 1000;

    // More empty lines than this above a single column are a gap at its start.
    private const int MostSpacingLines = 3;

    public TextLayout(InputFile file)
    {
        TextHead head = TextHead.Read(file);
        ValueSeparator = head.ValueSeparator;

        // Titles and notes stand at the top, so the later lines show what a row of data is like.
        string[] candidates = [.. head.Lines.Where(line => !Cell.IsComment(line) && line.Any(char.IsAsciiDigit))];
        string[] sample = [.. candidates.Skip(candidates.Length / 2).TakeLast(SampledRows)];
        Separator = ValueSeparator is null ? Separators.OfRows(sample) : Cell.NoSeparator;
        Column[] shape = [.. ColumnsOf(sample, []).Where(column => column.HasValues)];

        FirstRow = Array.FindIndex(head.Lines, line => IsRow(line, shape) && line.Any(char.IsAsciiDigit));
        if (FirstRow < 0)
        {
            throw new HolterException(head.Lines.LastOrDefault(line => line.Trim() != "") is { } last
                ? $"no rows of numbers were found, only lines such as {Excerpt.Of(last)}. Save the samples as plain numbers."
                : "the file is empty. Record or export it again.");
        }

        // Missing or malformed values can come before the first number, and must not pass for headings.
        bool StartsAsRow(string line) => shape.Length > 1 && line.Contains(Separator) && IsRow(line, shape[..1]);
        bool EndsAsRow(string line) => shape.Length > 1 && !Notes.IsNote(line) && IsRow(line, shape[1..])
            && Cell.At(line, Separator, shape[0].Index) is [.., var last] && char.IsDigit(last);

        FirstRow -= head.Lines.Take(FirstRow).Reverse()
            .TakeWhile(line => IsRow(line, shape) || StartsAsRow(line) || EndsAsRow(line)).Count();
        if (Separator == Cell.NoSeparator)
        {
            (int malformedCount, DoubtfulHeading) = ColumnTop.Of(head.Lines.Take(FirstRow));
            FirstRow -= malformedCount;
        }

        string[] above = [.. head.Lines[..FirstRow].Where(line => line.Trim(Separator, ' ') != "")];
        var headings = Headings.Of(above, Separator, shape[^1].Index + 1);
        FirstRow += headings.IsSampleCountRow(Cell.Split(head.Lines[FirstRow], Separator)) ? 1 : 0;
        string[] rows = [.. head.Lines[FirstRow..].Where(line => line != "" && !Cell.IsComment(line))];
        Columns = ColumnsOf(rows, headings.Names);
        Notes = Notes.Of([.. head.Prologue, .. Columns.Length == 1 ? above : above[..^headings.LineCount]]);

        // Serial monitors and Windows' text mode can put an empty line after every row.
        int spacedRows = head.Lines.Skip(FirstRow).Zip(head.Lines.Skip(FirstRow + 1)).Count(pair => pair is (not "", ""));
        bool isDoubleSpaced = spacedRows >= 0.9 * rows.Length;
        EmptyLineIsMissing = Separator == Cell.NoSeparator && ValueSeparator != ' ' && !isDoubleSpaced;

        int emptyAbove = head.Lines.Take(FirstRow).Reverse().TakeWhile(line => line == "").Count();
        FirstRow -= EmptyLineIsMissing && emptyAbove > MostSpacingLines ? emptyAbove : 0;
    }

    public char Separator { get; }

    /// <summary>Set where the whole signal is written on one line.</summary>
    public char? ValueSeparator { get; }

    /// <summary>How many lines come before the data.</summary>
    public int FirstRow { get; }

    public bool EmptyLineIsMissing { get; }

    public Column[] Columns { get; }

    /// <summary>The line above a single column, where it may as well be a malformed sample.</summary>
    public string? DoubtfulHeading { get; }

    public Notes Notes { get; }

    private bool IsRow(string line, Column[] shape)
    {
        string[] cells = Cell.IsComment(line) ? [] : Cell.Split(line, Separator);
        string CellOf(Column column) => cells.ElementAtOrDefault(column.Index) ?? "";

        return shape is not []
            && shape.All(column => Cell.IsMissing(CellOf(column)) || column.Parse(CellOf(column)) is not null)
            && (shape.Any(column => CellOf(column) != "") || line == "\"\"")
            && line.Count(character => character == Separator) >= shape[^1].Index;
    }

    private Column[] ColumnsOf(string[] rows, string[] headings)
    {
        string[][] cells = [.. rows.Select(row => Cell.Split(row, Separator))];
        int width = cells.Select(row => row.Length).Append(headings.Length).Max();
        if (width > ITable.MostColumns)
        {
            throw TextHead.TooWide(width);
        }

        string[] CellsOf(int index) => [.. cells.Where(row => index < row.Length).Select(row => row[index])];

        // With spaces between the cells, "ECG: 512" is a label and a value.
        string LabelBefore(int index) =>
            cells.Length > 1 && cells[cells.Length / 2].ElementAtOrDefault(index - 1) is [.. var label, ':' or '='] ? label : "";

        return
        [
            .. Enumerable.Range(0, width).Select(index =>
                new Column(index, headings.ElementAtOrDefault(index) ?? LabelBefore(index), CellsOf(index))
                {
                    RowCount = rows.Length,
                }),
        ];
    }
}
