using System.Text.RegularExpressions;
using Holter.Formats.Tables;

namespace Holter.Formats.Text;

/// <summary>Finds the character that separates the values of a text file.</summary>
internal static partial class Separators
{
    // No number contains one of these, so they are tried before the comma and the space.
    private const string Unambiguous = "\t;|";

    /// <summary>The separator that most of these rows contain outside quotes.</summary>
    public static char OfRows(IReadOnlyList<string> rows)
    {
        string[] unquoted = [.. rows.Select(row => Quoted().Replace(row, "0").Trim(' '))];
        bool Separates(char mark) =>
            2 * unquoted.Count(row => row.Contains(mark)) > unquoted.Length && (mark != ',' || !CommasAreDecimal(unquoted));

        return $"{Unambiguous}, ".FirstOrDefault(Separates, Cell.NoSeparator);
    }

    /// <summary>The separator between the values of a signal written on one line.</summary>
    public static char OfOneLine(string line) =>
        Unambiguous.FirstOrDefault(line.Contains, line.Contains(',') && !SpacedNumbers().IsMatch(line) ? ',' : ' ');

    // "12,5" may be the number 12.5, or the two columns 12 and 5. It is two columns unless the rows show otherwise.
    private static bool CommasAreDecimal(string[] rows)
    {
        string[] numeric = [.. rows.Where(row => DecimalCommaRow().IsMatch(row) || Cell.IsMissing(row))];
        string[][] pairs = [.. numeric.Select(row => row.Split(',')).Where(parts => parts.Length == 2)];

        // Nobody writes a whole number as "-0" or "05", and a column of flags does not take most of the ten digits.
        bool hasFractions = pairs.Any(parts => parts[0] == "-0" || parts[1] is ['0', _, ..])
            || (pairs.All(parts => parts[1].Length == 1) && pairs.DistinctBy(parts => parts[1]).Count() > 5);
        bool startsWithTime = Column.RiseSteadily([.. pairs.Select(parts => Cell.Number(parts[0])).OfType<double>()]);
        return numeric.Length >= 0.98 * rows.Length
            && (numeric.Any(SpacedNumbers().IsMatch) || (hasFractions && !startsWithTime));
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    // A row that makes sense with decimal commas, such as "-0,125" or "0,004 1,5e-3".
    [GeneratedRegex(@"^((?>[-+\u2212]?\d+(,\d+)?([eE][-+]?\d+)?|NaN)( +|$))+$")]
    private static partial Regex DecimalCommaRow();

    // Where spaces already separate the numbers, a comma can only be a decimal one.
    [GeneratedRegex(@"\d +[-+]?\d")]
    private static partial Regex SpacedNumbers();
}
