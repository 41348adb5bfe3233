using System.Text.RegularExpressions;

namespace Holter.Formats.Text;

/// <summary>Finds what separates the values of a text file, and tells a separating comma from a decimal one.</summary>
internal static partial class Separators
{
    private const string Unmistakable = "\t;|";

    /// <summary>The separator between the cells of these rows of data.</summary>
    public static char OfRows(IReadOnlyList<string> rows)
    {
        string[] bare = [.. rows.Select(row => Quoted().Replace(row, "0").Trim(' '))];
        bool Most(Func<string, bool> test) => 2 * bare.Count(test) > bare.Length;

        foreach (char separator in Unmistakable.Where(separator => Most(row => row.Contains(separator))))
        {
            return separator;
        }

        if (Most(row => row.Contains(',')) && !CommasAreDecimal(bare))
        {
            return ',';
        }

        return Most(row => row.Contains(' ')) ? ' ' : Cell.NoSeparator;
    }

    /// <summary>The separator between the values of a signal written on one line.</summary>
    public static char OfOneLine(string line) =>
        Unmistakable.FirstOrDefault(line.Contains, line.Contains(',') && !SpacedNumbers().IsMatch(line) ? ',' : ' ');

    // "12,5" is one number or two. Without the marks of a fraction it is two, and the user is asked which to read.
    private static bool CommasAreDecimal(string[] rows)
    {
        string[] fitting = [.. rows.Where(row => DecimalCommaRow().IsMatch(row) || Cell.IsMissing(row))];
        if (fitting.Length < 0.98 * rows.Length)
        {
            return false;
        }

        string[][] pairs = [.. fitting.Select(row => row.Split(',')).Where(parts => parts.Length == 2)];
        return fitting.Any(SpacedNumbers().IsMatch)
            || (!TextColumn.Rises([.. pairs.Select(parts => Cell.Number(parts[0])).OfType<double>()])
                && (pairs.Any(parts => parts[0] == "-0" || parts[1] is ['0', _, ..])
                    || (pairs.All(parts => parts[1].Length == 1) && pairs.DistinctBy(parts => parts[1]).Count() > 5)));
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^((?>[-+\u2212]?\d+(,\d+)?([eE][-+]?\d+)?|NaN)( +|$))+$")]
    private static partial Regex DecimalCommaRow();

    [GeneratedRegex(@"\d +[-+]?\d")]
    private static partial Regex SpacedNumbers();
}
