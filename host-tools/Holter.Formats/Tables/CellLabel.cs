using System.Text.RegularExpressions;

namespace Holter.Formats.Tables;

/// <summary>Cells that carry their own name, as sketches print them for a serial plotter: "ECG:512" or ">ecg = 512".</summary>
internal static partial class CellLabel
{
    /// <summary>The label of a column whose cells mostly have one. Where several take turns, an ECG's wins.</summary>
    public static string? Of(string[] cells)
    {
        if (2 * cells.Count(cell => Labelled().IsMatch(cell)) <= cells.Length)
        {
            return null;
        }

        return cells.Where(cell => Labelled().IsMatch(cell))
            .CountBy(cell => NameOf(cell).ToString())
            .Where(label => 10 * label.Value > cells.Length && label.Value > 2)
            .OrderByDescending(label => LeadChoice.IsEcg(label.Key))
            .ThenByDescending(label => label.Value)
            .FirstOrDefault().Key;
    }

    public static double? Value(ReadOnlySpan<char> cell, string label) =>
        NameOf(cell).SequenceEqual(label) ? Cell.Number(cell[(cell.IndexOfAny(':', '=') + 1)..]) : null;

    /// <summary>Whether a cell is another quantity's, such as a heart rate printed between the samples.</summary>
    public static bool IsOther(ReadOnlySpan<char> cell, string label) =>
        !NameOf(cell).SequenceEqual(label) && Labelled().IsMatch(cell) && !label.AsSpan().EndsWith(NameOf(cell));

    private static ReadOnlySpan<char> NameOf(ReadOnlySpan<char> cell) =>
        cell[..Math.Max(0, cell.IndexOfAny(':', '='))].Trim("> ");

    [GeneratedRegex(@"^>?\p{L}[\w ()\[\]]{0,30}[:=] *[-+]?[\d.]+$")]
    private static partial Regex Labelled();
}
