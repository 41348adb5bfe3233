using System.Text.RegularExpressions;
using Holter.Signals;

namespace Holter.Formats.Text;

/// <summary>Where the data of a text file start, how their rows split, and what their columns are.</summary>
internal sealed partial class TextLayout
{
    private const int SampledRows = 1000;

    // More empty lines than this above a single column are a gap at its start.
    private const int MostSpacingLines = 3;

    public TextLayout(InputFile file)
    {
        File = file;
        TextHead head = TextHead.Read(file);
        ValueSeparator = head.ValueSeparator;

        // Titles and notes stand at the top, so the later lines show what a row of data is like.
        string[] candidates = [.. head.Lines.Where(line => !Cell.IsComment(line) && line.Any(char.IsAsciiDigit))];
        string[] sample = [.. candidates.Skip(candidates.Length / 2).TakeLast(SampledRows)];
        Separator = ValueSeparator is null ? Separators.OfRows(sample) : Cell.NoSeparator;
        TextColumn[] shape = [.. ColumnsOf(sample, []).Where(column => column.HasValues)];

        FirstRow = Array.FindIndex(head.Lines, line => IsRow(line, shape) && line.Any(char.IsAsciiDigit));
        if (FirstRow < 0)
        {
            throw new HolterException(head.Lines.LastOrDefault(line => line.Trim() != "") is { } last
                ? $"no rows of numbers were found, only lines such as {Excerpt.Of(last)}. Save the samples as plain numbers."
                : "the file is empty. Record or export it again.");
        }

        // Missing or malformed values can come before the first number, and must not pass for headings.
        bool StartsAsRow(string line) => shape.Length > 1 && line.Contains(Separator) && IsRow(line, shape[..1]);
        FirstRow -= head.Lines.Take(FirstRow).Reverse().TakeWhile(line => IsRow(line, shape) || StartsAsRow(line)).Count();
        if (Separator == Cell.NoSeparator)
        {
            (int malformedCount, DoubtfulHeading) = ColumnTop.Of(head.Lines.Take(FirstRow));
            FirstRow -= malformedCount;
        }

        string[] above = [.. head.Lines[..FirstRow].Where(line => line.Trim(Separator, ' ') != "")];
        string[] rows = [.. head.Lines[FirstRow..].Where(line => line != "" && !Cell.IsComment(line))];
        (string[] headings, int headingLines) = HeadingsOf(above, shape[^1].Index + 1);
        Columns = ColumnsOf(rows, headings);
        Preamble = Preamble.Of([.. head.Prologue, .. Columns.Length == 1 ? above : above[..^headingLines]]);

        // Serial monitors and Windows' text mode can put an empty line after every row.
        int spacedRows = head.Lines.Skip(FirstRow).Zip(head.Lines.Skip(FirstRow + 1)).Count(pair => pair is (not "", ""));
        bool isDoubleSpaced = spacedRows >= 0.9 * rows.Length;
        EmptyLineIsMissing = Separator == Cell.NoSeparator && ValueSeparator != ' ' && !isDoubleSpaced;

        int emptyAbove = head.Lines.Take(FirstRow).Reverse().TakeWhile(line => line == "").Count();
        FirstRow -= EmptyLineIsMissing && emptyAbove > MostSpacingLines ? emptyAbove : 0;
    }

    public InputFile File { get; }

    public char Separator { get; }

    /// <summary>Set where the whole signal is written on one line.</summary>
    public char? ValueSeparator { get; }

    /// <summary>How many lines come before the data.</summary>
    public int FirstRow { get; }

    public bool EmptyLineIsMissing { get; }

    public TextColumn[] Columns { get; }

    /// <summary>The line above a single column, where it may as well be a malformed sample.</summary>
    public string? DoubtfulHeading { get; }

    public Preamble Preamble { get; }

    private bool IsRow(string line, TextColumn[] shape)
    {
        string[] cells = Cell.IsComment(line) ? [] : Cell.Split(line, Separator);
        string CellOf(TextColumn column) => cells.ElementAtOrDefault(column.Index) ?? "";

        return shape is not []
            && shape.All(column => Cell.IsMissing(CellOf(column)) || column.Parse(CellOf(column)) is not null)
            && (shape.Any(column => CellOf(column) != "") || line == "\"\"")
            && line.Count(character => character == Separator) >= shape[^1].Index;
    }

    private TextColumn[] ColumnsOf(string[] rows, string[] headings)
    {
        string[][] cells = [.. rows.Select(row => Cell.Split(row, Separator))];
        int width = cells.Select(row => row.Length).Append(headings.Length).Max();
        if (width > TextHead.MostColumns)
        {
            throw new HolterException(
                $"{width} columns are over the limit of {TextHead.MostColumns}. Save the ECG column alone.");
        }

        return
        [
            .. Enumerable.Range(0, width).Select(index => new TextColumn(
                index,
                headings.ElementAtOrDefault(index) ?? "",
                [.. cells.Where(row => index < row.Length).Select(row => row[index])])),
        ];
    }

    // The last line above the data names the columns, unless it is a row of units under the names.
    private (string[] Headings, int LineCount) HeadingsOf(string[] above, int width)
    {
        string[] CellsOf(string line) =>
            Cell.Split(SpaceBeforeBracket().Replace(line.TrimStart('#', '%', '/'), Separator == ' ' ? "" : " "), Separator);

        if (above is [] || Preamble.IsNote(above[^1]) || CellsOf(above[^1]) is var last && last.Length < width)
        {
            return ([], 0);
        }

        if (above.Length > 1 && last.Any(cell => VoltageUnit.Millivolts(cell.Trim('(', ')', '[', ']')) is not null)
            && !Preamble.IsNote(above[^2]) && CellsOf(above[^2]) is var names && names.Length == last.Length)
        {
            return ([.. names.Zip(last, (name, units) => units == "" ? name : $"{name} ({units.Trim('(', ')', '[', ']')})")], 2);
        }

        return Separator == ' ' && last.Length > width && Cell.IsComment(above[^1]) ? ([], 0) : (last, 1);
    }

    [GeneratedRegex(@" (?=[(\[])")]
    private static partial Regex SpaceBeforeBracket();
}
