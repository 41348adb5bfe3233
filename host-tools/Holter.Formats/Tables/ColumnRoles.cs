using System.Globalization;
using System.Text.RegularExpressions;
using Holter.Signals;

namespace Holter.Formats.Tables;

/// <summary>Tells a table's time column from its signals, and picks the signal to read.</summary>
internal sealed partial class ColumnRoles
{
    private readonly ITable _table;
    private readonly string? _lead;
    private readonly Column[] _signals;

    public ColumnRoles(ITable table, InputOptions options)
    {
        (_table, _lead) = (table, options.Lead);
        Column[] columns = table.Columns;
        Column[] numeric = [.. columns.Where(column => column.HasValues)];
        bool hasNoTime = InputOptions.NoTimeColumn.Equals(options.TimeColumn, StringComparison.OrdinalIgnoreCase);
        Column? chosenTime = options.TimeColumn is { } name && !hasNoTime ? TimeNamed(name) : null;
        ChosenSignal = Named(_lead);

        bool IsAxis(Column column) => column == chosenTime || (column != ChosenSignal
            && (column.IsNamedAsTime || column.IsNamedAsCounter || (columns.Length > 1 && column.Rises && !SaysEcg(column))));

        // A column labelled as ECG is not passed over for lack of values: it may start with a long gap, or need mending.
        _signals = [.. columns.Where(column => !IsAxis(column) && (column.HasValues || (IsEcg(column) && !numeric.Any(IsEcg))))];
        Time = chosenTime ?? numeric
            .Where(column => !hasNoTime && column != ChosenSignal && !column.IsNamedAsIntervals)
            .Where(column => IsAxis(column) || IsCounter(column))
            .Where(column => column.IsNamedAsTime || column.CountsRows || !column.IsNamedAsCounter)
            .OrderBy(column => column.CountsRows)
            .ThenByDescending(column => column.Values.Distinct().Count())
            .ThenByDescending(column => column.IsNamedAsTime)
            .FirstOrDefault();
        UnreadableTime =
            Array.Find(columns, column => !hasNoTime && column is { IsNamedAsTime: true, HasValues: false, Cells: not [] });
    }

    /// <summary>The column of times or, failing that, of row numbers.</summary>
    public Column? Time { get; }

    /// <summary>A column that is named as time, but holds none in a form that is known.</summary>
    public Column? UnreadableTime { get; }

    /// <summary>The column whose full name the user gave as the lead.</summary>
    public Column? ChosenSignal { get; }

    public IReadOnlyList<Column> Signals => _signals;

    public IReadOnlyList<string> Leads => [.. _signals.Select(column => column.Name)];

    public static bool IsEcg(Column column) => LeadChoice.IsEcg(column.Name);

    public Column Signal(Action<string> warn)
    {
        if (_signals is [])
        {
            throw new HolterException($"none of the columns holds a signal: {Headings}. Save the ECG as plain numbers.");
        }

        Column signal = ChosenSignal ?? (_lead is null ? DefaultSignal(warn) : _signals[LeadChoice.Named(Leads, _lead)]);
        RefuseThousandsMarks(signal);
        return signal;
    }

    private string Headings => LeadChoice.List([.. _table.Columns.Select(column => column.Heading)]);

    private static bool SaysEcg(Column column) => LeadChoice.SaysEcg(column.Name);

    // Among values such as 987, "1,024" is more likely a thousand and twenty-four than a little over one.
    private static void RefuseThousandsMarks(Column signal)
    {
        string[] marked = [.. signal.Cells.Where(cell => cell.AsSpan().ContainsAny('.', ','))];
        if (marked is [var first, ..] && marked.All(Thousands().IsMatch)
            && signal.Values.Any(value => double.IsInteger(value) && Math.Abs(value) >= 100))
        {
            throw new HolterException($"{Excerpt.Of(first)} seems to have a thousands separator. Save the values without one.");
        }
    }

    // A counter that only its values give away keeps its place among the leads, so that their indices stay the same.
    private bool IsCounter(Column column) => column.IsCounter && !IsEcg(column) && _signals.Length > 1;

    private Column? Named(string? name)
    {
        bool Is(string label) => label.Equals(name?.Trim(), StringComparison.OrdinalIgnoreCase);

        return _table.Columns.Where(column => column.HasValues || IsEcg(column))
            .FirstOrDefault(column => Is(column.Heading) || Is(column.Name) || Is(column.Place));
    }

    private Column TimeNamed(string name)
    {
        bool isIndex = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int index);
        return (Named(name) ?? _table.Columns.ElementAtOrDefault(isIndex ? index : -1)) is { HasValues: true } column
            ? column
            : throw new HolterException(
                $"no column '{name}' holds times. Give {Setting.TimeColumn} {InputOptions.NoTimeColumn}, or one of: {Headings}.");
    }

    private Column DefaultSignal(Action<string> warn)
    {
        Column[] varying = [.. _signals.Where(column => column.Varies && !IsCounter(column))];
        IEnumerable<Column>[] choices =
            [_signals, _signals.Where(SaysEcg), varying.Where(SaysEcg), _signals.Where(IsEcg), varying];
        return choices.Select(choice => choice.ToArray()).FirstOrDefault(choice => choice.Length == 1)?[0]
            ?? Packets.Join(_signals)
            ?? (_table.HoldsChannels
                ? _signals[LeadChoice.IndexOf(Leads, null, warn)]
                : throw new HolterException(
                    $"several columns hold signals. Give {Setting.Lead} one of: {LeadChoice.List(Leads)}."));
    }

    [GeneratedRegex(@"^-?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Thousands();
}
