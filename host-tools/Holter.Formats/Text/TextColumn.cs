using System.Text.RegularExpressions;

namespace Holter.Formats.Text;

/// <summary>A column of a text file, as its heading and its first cells show it.</summary>
internal sealed partial class TextColumn
{
    private const double SmallestEpochMs = 1e11;

    public TextColumn(int index, string heading, string[] cells)
    {
        Index = index;
        Heading = heading == "" ? $"column {index + 1}" : heading;
        Match suffix = UnitSuffix().Match(Heading);
        Units = suffix.Success ? suffix.Groups["unit"].Value.Trim() : "";
        Name = suffix is { Success: true, Index: > 0 } ? Heading[..suffix.Index].Trim() : Heading;
        Cells = [.. cells.Where(cell => !Cell.IsMissing(cell))];
        IsClock = 2 * Cells.Count(cell => ClockCell.Seconds(cell) is not null) > Cells.Length;
        Values = [.. Cells.Select(cell => Parse(cell)).OfType<double>()];
        CountsRows = SecondsPerUnit is null && Values is [< SmallestEpochMs, ..]
            && 2 * Values.Zip(Values.Skip(1)).Count(pair => pair.Second - pair.First == 1) >= Values.Length;
    }

    public int Index { get; }

    public string Heading { get; }

    /// <summary>The heading without its units.</summary>
    public string Name { get; }

    public string Units { get; }

    /// <summary>The first cells that are not missing.</summary>
    public string[] Cells { get; }

    public double[] Values { get; }

    public bool IsClock { get; }

    public bool HasValues => 2 * Values.Length > Cells.Length;

    public bool HoldsWholeNumbers => Values.Distinct().Count() > 2 && Values.All(double.IsInteger);

    public bool IsNamedAsTime => SecondsPerUnit is not null || TimeName().IsMatch(Name);

    public bool IsNamedAsCounter => CounterName().IsMatch(Name);

    /// <summary>Whether the values go up by one, with no unit or epoch to show that they are milliseconds at 1000 Hz.</summary>
    public bool CountsRows { get; }

    /// <summary>The unit of a time column, where its form or its heading gives one.</summary>
    public double? SecondsPerUnit => IsClock ? 1 : Units.ToLowerInvariant() switch
    {
        "min" or "minutes" => 60,
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "ms" or "msec" or "millis" or "milliseconds" => 1e-3,
        "us" or "\u00B5s" or "\u03BCs" or "usec" or "micros" or "microseconds" => 1e-6,
        "ns" or "nanoseconds" => 1e-9,
        _ => null,
    };

    /// <summary>Whether values climb as time does, jitter allowed, and as no ECG does.</summary>
    public static bool Rises(double[] values)
    {
        // A long series may fall once: where the logger restarted, or was stopped in mid-number.
        double[] steps =
            [.. values.Zip(values.Skip(1), (before, after) => after - before).Order().Skip(values.Length > 100 ? 1 : 0)];
        return steps.Count(step => step > 0) >= Math.Min(3, steps.Length) && steps.Sum(Math.Abs) < 3 * steps.Sum();
    }

    public double? Parse(ReadOnlySpan<char> cell) => IsClock ? ClockCell.Seconds(cell) : Cell.Number(cell);

    // "ECG (mV)", "ecg_uv", "EcgMv", "Time/s" or "seconds", but not the lead names "V" and "lead V".
    [GeneratedRegex(
        @"[(\[](?<unit>[^()\[\]]{1,20})[)\]]$|[_/](?<unit>v)$|(?-i:(?<=[a-z])(?<unit>M[sv]|U[sv]))$"
        + @"|(^|[ _/.-])(in )?(?<unit>[mun\u00B5\u03BC]v|(milli|micro)?volts?|[mun\u00B5\u03BC]?s|[mu]?secs?|millis|micros"
        + @"|(milli|micro|nano)?seconds?|minutes)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex UnitSuffix();

    [GeneratedRegex("time|^(t|ts|epoch|elapsed|zeit|temps|tiempo)$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(
        @"^(index|idx|id|row|seq\w*|counter|packet\w*|n?sample[ _]?(#|no\.?|num\w*|index|id))$", RegexOptions.IgnoreCase)]
    private static partial Regex CounterName();
}
