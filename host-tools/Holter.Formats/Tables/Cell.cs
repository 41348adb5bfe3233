using System.Globalization;

namespace Holter.Formats.Tables;

/// <summary>Splits a line into cells, and reads what a cell holds.</summary>
internal static class Cell
{
    /// <summary>The separator of a file with one column: no line has it.</summary>
    public const char NoSeparator = '\n';

    private const int LongestValue = 64;
    private const double LargestNumber = 1e30;

    // As R, pandas, spreadsheets and Arduino sketches write "no value".
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingMarks = new HashSet<string>(
        [
            "", "nan", "-nan", "na", "n/a", "null", "none", "inf", "-inf", "infinity", "-infinity", "-", "--", "?", "!",
            "#n/a", "#value!", "#div/0!", "#num!", "#ref!", "#name?",
        ],
        StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    public static bool IsMissing(ReadOnlySpan<char> cell) => MissingMarks.Contains(cell);

    public static bool IsComment(ReadOnlySpan<char> line)
    {
        line = line.TrimStart();
        int firstCellEnd = line.IndexOfAny(",;\t");
        return line is ['#' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..]
            && !IsMissing(firstCellEnd < 0 ? line : line[..firstCellEnd]);
    }

    /// <summary>Takes the next cell off a line. A space as the separator stands for any run of spaces.</summary>
    public static ReadOnlySpan<char> Take(scoped ref ReadOnlySpan<char> rest, char separator)
    {
        rest = rest.TrimStart(' ');
        int quoteEnd = rest is ['"' or '\'', ..] ? rest[1..].IndexOf(rest[0]) + 1 : 0;
        int end = rest[quoteEnd..].IndexOf(separator);
        ReadOnlySpan<char> cell = (end < 0 ? rest : rest[..(quoteEnd + end)]).Trim();
        rest = end < 0 ? [] : rest[(quoteEnd + end + 1)..];
        return quoteEnd > 0 && cell.Length == quoteEnd + 1 ? cell[1..^1].Trim() : cell;
    }

    public static ReadOnlySpan<char> At(ReadOnlySpan<char> line, char separator, int column)
    {
        for (; column > 0; column--)
        {
            Take(ref line, separator);
        }

        return Take(ref line, separator);
    }

    /// <summary>The cells of a line, less the empty ones at its end.</summary>
    public static string[] Split(ReadOnlySpan<char> line, char separator)
    {
        var cells = new List<string>();
        while (!line.IsEmpty)
        {
            cells.Add(Take(ref line, separator).ToString());
        }

        return [.. cells[..(cells.FindLastIndex(cell => cell != "") + 1)]];
    }

    /// <summary>A number with a decimal point or comma, or null. The brackets of a printed list may cling to it.</summary>
    public static double? Number(ReadOnlySpan<char> cell)
    {
        if (PlainNumber(cell) is { } plainValue)
        {
            return plainValue;
        }

        if (cell.Length > LongestValue)
        {
            return null;
        }

        Span<char> plain = stackalloc char[cell.Length];
        cell.Replace(plain, ',', '.');
        plain.Replace('\u2212', '-');
        plain = plain.TrimStart('[').TrimEnd(']');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && Math.Abs(value) < LargestNumber ? value : null;
    }

    // Nearly every cell is digits and a point. Up to 15 digits, one division gives exactly what the general parser would.
    private static double? PlainNumber(ReadOnlySpan<char> cell)
    {
        ReadOnlySpan<char> digits = cell is ['-', ..] ? cell[1..] : cell;
        if (digits is not [>= '0' and <= '9', ..] || digits.Length > 15)
        {
            return null;
        }

        (long whole, long divisor) = (0, 0);
        foreach (char character in digits)
        {
            if (char.IsAsciiDigit(character))
            {
                (whole, divisor) = ((10 * whole) + character - '0', 10 * divisor);
            }
            else if (character is '.' or ',' && divisor == 0)
            {
                divisor = 1;
            }
            else
            {
                return null;
            }
        }

        return (double)whole / Math.Max(1, divisor) * (digits.Length < cell.Length ? -1 : 1);
    }
}
