using System.Text.RegularExpressions;
using Holter.Formats.Arrays;
using Holter.Formats.Tables;
using Holter.Signals;

namespace Holter.Formats.Text;

/// <summary>
/// A table with a whole recording in one cell of each row, as watches export. The recordings are chosen among as leads are,
/// and the other cells of a row are its notes.
/// </summary>
internal static partial class RowRecordings
{
    private const int LongestRow = 1 << 20;

    public static InputFormat Format { get; } = new(Recognises, Leads, Open);

    private static bool Recognises(InputFile file) => HeaderAndLongCell().IsMatch(TextEncoding.StartOf(file));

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
        double[] samples = Packets.Items(list, ";|,".FirstOrDefault(list.Contains, ' '));
        var table = new ArrayTable([new Series("ECG", samples)], notes);
        return TableRecording.Open(table, file.Name, options with { Lead = null }, warn);
    }

    private static IEnumerable<(string List, Notes Notes)> Rows(InputFile file)
    {
        using var reader = new LineReader(file, longestLine: LongestRow);
        string? Next() => reader.TryRead(out ReadOnlySpan<char> line) ? line.ToString() : null;

        string header = Next()!;
        char separator = Separators.OfRows([header]);
        string[] headings = Cell.Split(header, separator);
        while (Next() is { } line)
        {
            string[] cells = Cell.Split(line, separator);
            if (cells.MaxBy(cell => cell.Length) is { Length: > ITable.MostColumns } list)
            {
                yield return (list, Notes.Of(headings.Zip(cells, (heading, cell) => cell == list ? "" : $"{heading}: {cell}")));
            }
        }
    }

    // A line of names, and in the next line a cell that opens with a quote or a bracket and runs on in numbers.
    [GeneratedRegex(
        """\A"?\p{L}(?>[^\r\n,;\t]*[,;\t][^\r\n]*[\r\n]+)[^\r\n]{0,2000}?[,;\t]("\[?[-+\d.e,;| ]{3000}|\[[-+\d.e ]{3000})""")]
    private static partial Regex HeaderAndLongCell();
}
