using System.Text.RegularExpressions;
using Holter.Signals;

namespace Holter.Formats.Text;

/// <summary>Tells a text file's time column from its signals, and picks the signal to read.</summary>
internal sealed partial class ColumnRoles
{
    private readonly TextColumn[] _signals;

    public ColumnRoles(TextColumn[] columns)
    {
        bool IsAxis(TextColumn column) =>
            column.IsNamedAsTime || column.IsNamedAsCounter || (columns.Length > 1 && TextColumn.Rises(column.Values));

        TextColumn[] numeric = [.. columns.Where(column => column.HasValues)];
        Time = numeric
            .Where(column => column.IsNamedAsTime || (IsAxis(column) && (column.CountsRows || !column.IsNamedAsCounter)))
            .OrderBy(column => column.CountsRows)
            .ThenByDescending(column => column.Values.Distinct().Count())
            .ThenByDescending(column => column.IsNamedAsTime)
            .FirstOrDefault();

        // A column labelled as ECG is not passed over for lack of values: it may start with a long gap, or need mending.
        _signals = [.. columns.Where(column => !IsAxis(column) && (column.HasValues || (IsEcg(column) && !numeric.Any(IsEcg))))];
        UnreadableTime = Array.Find(columns, column => column is { IsNamedAsTime: true, HasValues: false, Cells: not [] });
        if (_signals is [])
        {
            string headings = LeadChoice.List([.. columns.Select(column => column.Heading)]);
            throw new HolterException($"none of the columns holds a signal: {headings}. Save the ECG as plain numbers.");
        }
    }

    /// <summary>The column of times or, failing that, of row numbers.</summary>
    public TextColumn? Time { get; }

    /// <summary>A column that is named as time, but holds none in a form that is known.</summary>
    public TextColumn? UnreadableTime { get; }

    public IReadOnlyList<string> Leads => [.. _signals.Select(column => column.Name)];

    public TextColumn Signal(string? lead)
    {
        TextColumn signal = lead is null ? OnlySignal()
            : Array.Find(_signals, column => column.Heading.Equals(lead, StringComparison.OrdinalIgnoreCase))
                ?? _signals[LeadChoice.Named(Leads, lead)];
        RefuseThousandsMarks(signal);
        return signal;
    }

    private static bool IsEcg(TextColumn column) => LeadChoice.IsEcg(column.Name);

    // Among values such as 987, "1,024" is more likely a thousand and twenty-four than a little over one.
    private static void RefuseThousandsMarks(TextColumn signal)
    {
        string[] marked = [.. signal.Cells.Where(cell => cell.AsSpan().ContainsAny('.', ','))];
        if (marked is [var first, ..] && marked.All(Thousands().IsMatch)
            && signal.Values.Any(value => double.IsInteger(value) && Math.Abs(value) >= 100))
        {
            throw new HolterException($"{Excerpt.Of(first)} seems to have a thousands separator. Save the values without one.");
        }
    }

    private TextColumn OnlySignal() =>
        _signals is [var only] ? only
        : _signals.Where(IsEcg).ToArray() is [var labelled] ? labelled
        : _signals.Where(column => column.Values.Distinct().Count() > 2).ToArray() is [var varying] ? varying
        : throw new HolterException($"several columns hold signals. Give {Setting.Lead} one of: {LeadChoice.List(Leads)}.");

    [GeneratedRegex(@"^-?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Thousands();
}
