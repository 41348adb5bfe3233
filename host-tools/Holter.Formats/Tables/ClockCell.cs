using System.Globalization;

namespace Holter.Formats.Tables;

/// <summary>Reads times written with colons: ISO 8601, a time of day, or elapsed minutes and seconds.</summary>
internal static class ClockCell
{
    public const double SecondsPerDay = 86_400;

    /// <summary>Seconds since 1970 for an ISO date and time, and otherwise since midnight. Null if the cell is no time.</summary>
    public static double? Seconds(ReadOnlySpan<char> cell)
    {
        if (Moment(cell) is { } moment)
        {
            return (moment - DateTimeOffset.UnixEpoch).TotalSeconds;
        }

        // A date in any other form is passed over, since 01/02/2024 can be read in two ways.
        cell = cell.Trim("[]");
        foreach (Range word in cell.Split(' '))
        {
            if (cell[word].Contains(':'))
            {
                return SecondsOfDay(cell[word], cell[word.End..].Trim());
            }
        }

        return null;
    }

    /// <summary>An ISO date and time. Without a zone it gets an offset of zero, which keeps the clock time as written.</summary>
    private static DateTimeOffset? Moment(ReadOnlySpan<char> cell) =>
        cell is [_, _, _, _, '-' or '/', ..] && cell.Contains(':')
        && DateTimeOffset.TryParse(cell, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset moment)
            ? moment
            : null;

    private static double? SecondsOfDay(ReadOnlySpan<char> clock, ReadOnlySpan<char> suffix)
    {
        double? seconds = clock.Count(':') <= 2 ? 0 : null;
        foreach (Range part in clock.Split(':'))
        {
            seconds = (60 * seconds) + Cell.Number(clock[part]);
        }

        const double Noon = SecondsPerDay / 2;
        return suffix switch
        {
            "AM" or "am" => seconds % Noon,
            "PM" or "pm" => (seconds % Noon) + Noon,
            _ => seconds,
        };
    }
}
