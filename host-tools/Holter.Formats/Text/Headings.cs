using System.Text.Json;
using System.Text.RegularExpressions;
using Holter.Formats.Tables;

namespace Holter.Formats.Text;

/// <summary>The names of a text file's columns, each with its units in brackets where the file gives them apart.</summary>
/// <param name="LineCount">How many of the lines just above the data hold nothing but these.</param>
internal sealed partial record Headings(string[] Names, int LineCount)
{
    private bool _followChannelList;

    /// <param name="above">The lines above the data, without the empty ones.</param>
    /// <param name="width">How many columns the data fill.</param>
    public static Headings Of(string[] above, char separator, int width) =>
        InJson(above, width) ?? InKeyedLines(above, separator, width) ?? InChannelList(above, separator, width)
            ?? InLastLines(above, separator, width);

    /// <summary>Under a list of channels, the first row gives the number of samples in each.</summary>
    public bool IsSampleCountRow(string[] cells) =>
        _followChannelList
        && cells.Where(cell => cell != "").All(cell => Cell.Number(cell) >= 100 && cell.All(char.IsAsciiDigit));

    private static string WithUnits(string name, string? units) => units is null or "" ? name : $"{name} ({units})";

    // The channels come last, after any columns of time.
    private static string[] RightAligned(string[] names, int width) => [.. Enumerable.Repeat("", width - names.Length), .. names];

    // The last line above the data names the columns, unless it is a row of units under the names.
    private static Headings InLastLines(string[] above, char separator, int width)
    {
        string[] CellsOf(string line) =>
            Cell.Split(SpaceBeforeBracket().Replace(line.TrimStart('#', '%', '/'), separator == ' ' ? "" : " "), separator);

        if (above is [] || Notes.IsNote(above[^1]) || CellsOf(above[^1]) is var last && last.Length < width)
        {
            return new([], 0);
        }

        string[] units = [.. last.Select(cell => cell.Trim('(', ')', '[', ']'))];
        bool areUnits = units.Any(cell => VoltageUnit.Millivolts(cell) is not null)
            || units.All(cell => cell == "" || TimeUnit.Seconds(cell) is not null);
        if (above.Length > 1 && areUnits
            && !Notes.IsNote(above[^2]) && CellsOf(above[^2]) is var names && names.Length == last.Length)
        {
            return new([.. names.Zip(units, WithUnits)], 2);
        }

        return separator == ' ' && last.Length > width && Cell.IsComment(above[^1]) ? new([], 0) : new(last, 1);
    }

    // Lines such as "ChannelTitle=<tab>ECG<tab>Pulse" and "Range=<tab>2 mV<tab>10 V", as LabChart writes.
    private static Headings? InKeyedLines(string[] above, char separator, int width)
    {
        string[]? ListAfter(Regex key) =>
            above.Select(line => key.Match(line)).FirstOrDefault(match => match.Success) is { } found
                ? Cell.Split(found.Groups["list"].Value, separator)
                : null;

        if (above is [] || !AnyKey().IsMatch(above[^1]) || ListAfter(TitlesKey()) is not { } titles || titles.Length > width)
        {
            return null;
        }

        string[][] units = [ListAfter(UnitsKey()) ?? [], ListAfter(RangeKey()) ?? []];
        string? UnitsOf(int channel) => units.Select(list => list.ElementAtOrDefault(channel)?.Split(' ')[^1])
            .FirstOrDefault(name => VoltageUnit.Millivolts(name) is not null);

        return new(RightAligned([.. titles.Select((title, channel) => WithUnits(title, UnitsOf(channel)))], width), 0);
    }

    // "2 channels", then a line for each one's name and one for its units, then short names, as AcqKnowledge writes.
    private static Headings? InChannelList(string[] above, char separator, int width)
    {
        int top = Array.FindIndex(above, line => ChannelCount().IsMatch(line));
        int count = top < 0 ? 0 : (int)Cell.Number(above[top].Split(' ')[0])!;
        int last = top + (2 * count) + 1;
        if (count == 0 || count > width || last >= above.Length
            || Cell.Split(above[last], separator) is var names && names.Length != width)
        {
            return null;
        }

        for (int channel = 0, column = width - count; channel < count; channel++, column++)
        {
            int line = top + 1 + (2 * channel);
            names[column] = WithUnits($"{above[line].Trim(separator)} {names[column]}", above[line + 1].Trim(separator));
        }

        return new(names, above.Length - top) { _followChannelList = true };
    }

    // A comment with a JSON object for each device, as OpenSignals writes. "sensor" says what is plugged into each "label".
    private static Headings? InJson(string[] above, int width)
    {
        static string[] List(JsonElement device, string key) =>
            device.ValueKind == JsonValueKind.Object && device.TryGetProperty(key, out JsonElement list)
            && list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray().Select(item => item.ToString())] : [];

        static IEnumerable<string> ColumnsOf(JsonElement device) => List(device, "column").Select(column =>
            $"{List(device, "sensor").ElementAtOrDefault(Array.IndexOf(List(device, "label"), column))} {column}".Trim());

        if (above.Select(line => line.TrimStart('#', '%', '/', ' ')).FirstOrDefault(line => line is ['{', ..]) is not { } text)
        {
            return null;
        }

        try
        {
            using var json = JsonDocument.Parse(text);
            string[] names = [.. json.RootElement.EnumerateObject().SelectMany(device => ColumnsOf(device.Value))];
            return names.Length == width ? new(names, 0) : null;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    [GeneratedRegex(@" (?=[(\[])")]
    private static partial Regex SpaceBeforeBracket();

    [GeneratedRegex(@"^\W*[\w ]+:?=")]
    private static partial Regex AnyKey();

    [GeneratedRegex(@"^\W*(channel ?(titles?|names?)|labels?|columns?) *:?=[\s,;]?(?<list>.+)", RegexOptions.IgnoreCase)]
    private static partial Regex TitlesKey();

    [GeneratedRegex(@"^\W*unit(s| ?names?)? *:?=[\s,;]?(?<list>.+)", RegexOptions.IgnoreCase)]
    private static partial Regex UnitsKey();

    [GeneratedRegex(@"^\W*range *:?=[\s,;]?(?<list>.+)", RegexOptions.IgnoreCase)]
    private static partial Regex RangeKey();

    [GeneratedRegex(@"^[0-9]{1,4} channels?\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelCount();
}
