using Holter.Formats.Tables;
using Holter.Signals;

namespace Holter.Formats.Text;

/// <summary>The first lines of a text file, from which its layout is worked out.</summary>
/// <param name="Lines">The lines, or the values of a signal written on one line.</param>
/// <param name="ValueSeparator">Set where the signal is written on one line.</param>
/// <param name="Prologue">In that case, the lines above it.</param>
internal sealed record TextHead(string[] Lines, char? ValueSeparator, string[] Prologue)
{
    private const int MostColumns = ITable.MostColumns;
    private const int MostLines = ITable.HeadRows;
    private const int MostCharacters = 2 << 20;
    private const int ProbeCharacters = 8192;

    public static TextHead Read(InputFile file)
    {
        string start = ReadStart(file);

        // A serial log may open with a few bytes of noise. In binary data they are several in a hundred.
        if (100 * start.Take(ProbeCharacters).Count(character => character <= '\b') > Math.Min(start.Length, ProbeCharacters))
        {
            throw new HolterException(
                "this is neither text nor a known format of recording. Export it as CSV, or name its WFDB header.");
        }

        string[] lines = start.Split(['\r', '\n'], MostLines, StringSplitOptions.RemoveEmptyEntries);
        int wide = Array.FindIndex(lines, 0, Math.Min(lines.Length, MostLines - 1), line => IsWholeSignal(line, lines.Length));
        string header =
            wide > 0 ? lines[wide - 1] : wide < 0 && lines is [{ Length: >= LineReader.LongestLine } top, ..] ? top : "";
        if (header.Count(Separators.OfOneLine(header)) + 1 is > MostColumns and var width)
        {
            throw TooWide(width);
        }

        char? separator = wide < 0 ? null : Separators.OfOneLine(lines[wide]);
        return new TextHead(ReadLines(file, separator), separator, wide < 0 ? [] : lines[..wide]);
    }

    public static HolterException TooWide(int columnCount) =>
        new($"{columnCount} columns are over the limit of {MostColumns}. Save the ECG column alone.");

    private static bool IsWholeSignal(string line, int lineCount)
    {
        int mostCells = lineCount == 1 ? 2 : MostColumns;
        if (line.Length <= mostCells || Cell.IsComment(line))
        {
            return false;
        }

        string[] cells = line.Split(Separators.OfOneLine(line), 2 * MostColumns, StringSplitOptions.RemoveEmptyEntries);
        return cells.Length > mostCells && cells.Any(cell => Cell.Number(cell) is not null);
    }

    private static string ReadStart(InputFile file)
    {
        using StreamReader text = TextEncoding.Open(file);
        char[] start = new char[Math.Min(MostCharacters, text.BaseStream.Length)];
        return new string(start, 0, text.ReadBlock(start));
    }

    private static string[] ReadLines(InputFile file, char? valueSeparator)
    {
        using var reader = new LineReader(file, valueSeparator);
        var lines = new List<(long Number, string Text)>();
        for (int size = 0; size < MostCharacters && lines.Count < MostLines && reader.TryRead(out var line); size += line.Length)
        {
            lines.Add((reader.LineNumber, line.ToString()));
        }

        // A note above a signal on one line is cut up as the signal is, and its figures must not pass for samples.
        string[][] cells = [.. lines.GroupBy(line => line.Number, line => line.Text).Select(group => group.ToArray())];
        int signal = Array.FindIndex(cells, line => line.Length > MostColumns);
        bool IsNote(string[] line, int index) => index < signal && line.Length > 1 && Cell.Number(line[0]) is null;

        return [.. cells.SelectMany((line, index) => IsNote(line, index) ? line.Select(_ => "#") : line)];
    }
}
