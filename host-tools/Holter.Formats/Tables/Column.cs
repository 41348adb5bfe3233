using System.Text.RegularExpressions;

namespace Holter.Formats.Tables;

/// <summary>A column of a table, as its heading and its first cells show it.</summary>
internal sealed partial record Column
{
    private const double SmallestEpochMs = 1e11;

    private readonly string[] _allCells;

    public Column(int index, string heading, string[] cells)
    {
        Index = index;
        Cells = [.. cells.Where(cell => !Cell.IsMissing(cell))];
        _allCells = cells;
        Label = CellLabel.Of(Cells);
        Cells = Label is null ? Cells : [.. Cells.Where(cell => !CellLabel.IsOther(cell, Label))];
        IsClock = 2 * Cells.Count(cell => ClockCell.Seconds(cell) is not null) > Cells.Length;
        ListSeparator = Packets.ListSeparator(Cells);
        Values = [.. Cells.Select(cell => Parse(cell)).OfType<double>()];
        Rises = RiseSteadily(Values);

        Heading = Label ?? (heading == "" ? Place : heading);
        Match suffix = UnitSuffix().Match(Heading);

        // "min" is also short for minimum.
        bool hasUnits = suffix.Success && (Rises || !suffix.Value.EndsWith("min", StringComparison.OrdinalIgnoreCase));
        Units = hasUnits ? suffix.Groups["unit"].Value.Trim() : "";
        Name = hasUnits && suffix.Index > 0 ? Heading[..suffix.Index].Trim() : Heading;
        CountsRows = SecondsPerUnit is null && Values is [.., < SmallestEpochMs] && ShareOfUnitSteps >= 0.5;
    }

    public int Index { get; }

    /// <summary>How many columns from this one on hold successive samples of the same signal.</summary>
    public int Width { get; init; } = 1;

    /// <summary>The name that any column answers to.</summary>
    public string Place => $"column {Index + 1}";

    public string Heading { get; }

    /// <summary>The heading without its units.</summary>
    public string Name { get; init; }

    public string Units { get; }

    /// <summary>Set where the cells name themselves, as "ECG:512" does.</summary>
    public string? Label { get; }

    /// <summary>Set where a cell holds several samples.</summary>
    public char? ListSeparator { get; }

    /// <summary>The first cells that are not missing.</summary>
    public string[] Cells { get; }

    public double[] Values { get; }

    /// <summary>Whether at most every other row has a value, as where only a packet's first row has a time.</summary>
    public bool IsSparse => 2 * Cells.Length <= RowCount + 1;

    /// <summary>How many rows were looked at, those that end before this column included.</summary>
    public int RowCount { get; init; }

    public bool IsClock { get; }

    public bool Rises { get; }

    public bool HasValues => 2 * Values.Length > Cells.Length;

    /// <summary>Whether it is neither constant nor a flag.</summary>
    public bool Varies => Values.Distinct().Skip(2).Any();

    public bool HoldsWholeNumbers => Varies && Values.All(double.IsInteger);

    public bool IsNamedAsTime => SecondsPerUnit is not null || TimeName().IsMatch(Name);

    public bool IsNamedAsCounter => CounterName().IsMatch(Name);

    public bool IsNamedAsIntervals => IntervalName().IsMatch(Name);

    /// <summary>Whether the values go up by one, with no unit or epoch to show that they are milliseconds at 1000 Hz.</summary>
    public bool CountsRows { get; }

    /// <summary>Whether its values alone show it to be a counter, though it may start again every few rows.</summary>
    public bool IsCounter => CountsRows && Values.Length > 32 && ShareOfUnitSteps > 0.85;

    /// <summary>The unit of a time column, where its form or its heading gives one.</summary>
    public double? SecondsPerUnit => IsClock ? 1 : TimeUnit.Seconds(Units);

    private double ShareOfUnitSteps => (double)Steps(Values).Count(step => step == 1) / Values.Length;

    public static IEnumerable<double> Steps(IEnumerable<double> values) =>
        values.Zip(values.Skip(1), (before, after) => after - before);

    /// <summary>Whether values climb as time does, jitter allowed, and as no ECG does.</summary>
    public static bool RiseSteadily(double[] values)
    {
        double[] steps = [.. Steps(values)];
        bool isLong = values.Length > 100;

        // A long series may fall once: where a counter overflowed, or the logger was stopped in mid-number.
        bool Climb(double[] part)
        {
            double fall = isLong ? Math.Min(0, part.Min()) : 0;
            return part.Sum(Math.Abs) + fall < 3 * (part.Sum() - fall);
        }

        // Both halves must climb, or one leap would do, such as that of an ECG to the amplifier's rail.
        return steps.Count(step => step > 0) >= Math.Min(3, steps.Length)
            && (isLong ? steps.Chunk((steps.Length + 1) / 2).All(Climb) : Climb(steps));
    }

    /// <summary>The value in one of the first rows, or NaN.</summary>
    public double ValueAt(int row) => Parse(_allCells.ElementAtOrDefault(row)) ?? double.NaN;

    /// <summary>The value in one of its cells, or the first where it holds several.</summary>
    public double? Parse(ReadOnlySpan<char> cell) =>
        IsClock ? ClockCell.Seconds(cell)
        : Label is not null ? CellLabel.Value(cell, Label)
        : Cell.Number(ListSeparator is { } separator ? Cell.At(Packets.Unbracketed(cell), separator, 0) : cell);

    // "ECG (mV)", "ecg_uv", "EcgMv", "Time/s" or "seconds", but not the lead names "V" and "lead V".
    [GeneratedRegex(
        @"[(\[](?<unit>[^()\[\]]{1,20})[)\]]$|[_/](?<unit>v)$|(?-i:(?<=[a-z])(?<unit>M[sv]|U[sv]))$"
        + @"|(^|[ _/.-])(in )?(?<unit>[mun\u00B5\u03BC]v|(milli|micro)?volts?|[mun\u00B5\u03BC]?s|[mu]?secs?|millis|micros"
        + @"|(milli|micro|nano)?sec(onds?)?|min(utes)?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex UnitSuffix();

    [GeneratedRegex("(?<!real.?)time|^(t|ts|epoch|elapsed|zeit|temps|tiempo)$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(
        @"^(index|idx|id|row|seq\w*|counter|packet\w*|n?sample[ _]?(#|no\.?|num\w*|index|id))$", RegexOptions.IgnoreCase)]
    private static partial Regex CounterName();

    [GeneratedRegex(
        @"^(r[ _-]?r|nn|pp|ibi|inter.?beat)(i|s|[ _-]?(int\w*|data|values?))?$|^intervals?$", RegexOptions.IgnoreCase)]
    private static partial Regex IntervalName();
}
