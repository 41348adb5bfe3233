using Holter.Formats.Arrays;
using Holter.Formats.Tables;
using Holter.Signals;

namespace Holter.Formats.Text;

/// <summary>
/// A table with a whole recording in one cell of each row, as watches export. The recordings are chosen among as leads are,
/// and the other cells of a row are its notes.
/// </summary>
internal static class RowRecordings
{
    private const int LongestRow = 1 << 20;
    private const int ShortestList = 3000;
    private const int MostTitleLines = 32;

    public static InputFormat Format { get; } = new(Recognises, Leads, Open);

    private static bool Recognises(InputFile file) => HeaderOf(file) is not null;

    // The names above the first long line, if that has about as many cells as they do and one of them is a list of numbers.
    private static (string[] Headings, char Separator)? HeaderOf(InputFile file)
    {
        string[] lines = TextEncoding.StartOf(file).Split(['\r', '\n'], MostTitleLines, StringSplitOptions.RemoveEmptyEntries);
        int first = Array.FindIndex(lines, line => line.Length > ShortestList);
        if (first is < 1 or MostTitleLines - 1)
        {
            return null;
        }

        // The first bytes may end within the list, before its closing quote.
        char separator = Separators.OfRows([lines[first - 1]]);
        string[] cells = Cell.Split(lines[first].Count('"') % 2 == 0 ? lines[first] : lines[first] + '"', separator);
        string[] headings = Cell.Split(lines[first - 1], separator);
        return cells.Length > 1 && cells.Length <= headings.Length + 1 && cells.Any(IsList) ? (headings, separator) : null;
    }

    private static bool IsList(string cell) => cell.Length > ShortestList && Packets.StartsAsList(cell);

    private static string[] Leads(InputFile file) =>
        [.. Rows(file).Select((row, index) => row.Notes.StartTime?.ToString() ?? $"recording {index + 1}")];

    private static IRecording Open(InputFile file, InputOptions options, Action<string> warn)
    {
        string[] names = Leads(file);
        if (names.Length > 1 && options.Lead is null)
        {
            warn($"each row is a recording, and the first is read. Choose with {Setting.Lead}: {LeadChoice.List(names)}.");
        }

        (string list, Notes notes) = names is []
            ? throw new HolterException("its row of samples is cut short. Export the file again.")
            : Rows(file).ElementAt(options.Lead is null ? 0 : LeadChoice.Named(names, options.Lead));
        double[] samples = Packets.Items(list, Packets.SeparatorIn(list));
        var table = new ArrayTable([new Series("ECG", samples)], notes);
        return TableRecording.Open(table, file.Name, options with { Lead = null }, warn);
    }

    private static IEnumerable<(string List, Notes Notes)> Rows(InputFile file)
    {
        using var reader = new LineReader(file, longestLine: LongestRow);
        string? Next() => reader.TryRead(out ReadOnlySpan<char> line) ? line.ToString() : null;

        (string[] headings, char separator) = HeaderOf(file)!.Value;
        while (Next() is { } line)
        {
            string[] cells = Cell.Split(line, separator);
            if (Array.Find(cells, IsList) is { } list)
            {
                yield return (list, Notes.Of(headings.Zip(cells, (heading, cell) => cell == list ? "" : $"{heading}: {cell}")));
            }
        }
    }
}
