using System.Globalization;
using Holter.Signals;

namespace Holter.Cli;

/// <summary>
/// A plain table that reads as well in a pipe as on a terminal: the first column to the left, the rest to the right.
/// </summary>
internal static class TextTable
{
    public static void Write(TextWriter output, IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows)
    {
        string[][] lines = [.. rows.Prepend(header).Select(row => row.Select(Excerpt.Printable).ToArray())];
        int[] widths = [.. header.Select((_, column) => lines.Max(line => line.ElementAtOrDefault(column)?.Length ?? 0))];
        foreach (string[] line in lines)
        {
            IEnumerable<string> cells =
                line.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }

    /// <summary>A figure, or a dash where there is none.</summary>
    public static string Cell(double? value, int decimals) =>
        value is { } figure && double.IsFinite(figure) ? figure.ToString($"F{decimals}", CultureInfo.InvariantCulture) : "-";
}
