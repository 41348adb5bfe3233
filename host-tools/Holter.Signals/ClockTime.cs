using System.Globalization;
using System.Text.RegularExpressions;

namespace Holter.Signals;

/// <summary>What a clock showed. Files often give no zone, and some no date; neither is then made up.</summary>
internal sealed partial record ClockTime(TimeOnly Time, DateOnly? Date = null, TimeSpan? UtcOffset = null)
{
    /// <summary>"UTC" or an offset such as "+01:00"; null where the zone is not known.</summary>
    public string? Zone => UtcOffset == TimeSpan.Zero ? "UTC" : Offset;

    /// <summary>The moment itself, where both date and zone are known.</summary>
    public DateTimeOffset? Instant => Date is { } date && UtcOffset is { } offset ? new(date, Time, offset) : null;

    private string? Offset => UtcOffset is { } offset ? $"{(offset < TimeSpan.Zero ? '-' : '+')}{offset:hh\\:mm}" : null;

    public static implicit operator ClockTime(DateTimeOffset moment) => Of(moment.DateTime) with { UtcOffset = moment.Offset };

    public static ClockTime Of(DateTime local) => new(TimeOnly.FromDateTime(local), DateOnly.FromDateTime(local));

    /// <summary>Reads an ISO 8601 time of day, with or without a date and a zone. Null for any other text.</summary>
    public static ClockTime? Parse(string text)
    {
        Match iso = Iso().Match(text.Trim());
        string Part(string name) => iso.Groups[name].Value;

        DateOnly? date = DateOnly.TryParseExact(Part("date").Replace("-", ""), "yyyyMMdd", out DateOnly day) ? day : null;
        TimeSpan? offset = ParseZone(Part("zone"));
        string clock = $"{Part("hour")}:{Part("minute")}:{Part("second").Replace(',', '.').PadLeft(1, '0')}";
        return TimeOnly.TryParse(clock, CultureInfo.InvariantCulture, out TimeOnly time)
            && date.HasValue == (Part("date") != "") && offset.HasValue == (Part("zone") != "")
                ? new ClockTime(time, date, offset)
                : null;
    }

    /// <summary>Reads "Z", "UTC", "+01", "-0330", "UTC+01:00" and the like. Null for any other text.</summary>
    public static TimeSpan? ParseZone(string text)
    {
        Match zone = ZoneName().Match(text);
        int Number(string name) => int.Parse($"0{zone.Groups[name].Value}", CultureInfo.InvariantCulture);

        var offset = new TimeSpan(Number("hours"), Number("minutes"), 0);
        return zone is { Success: true, Length: > 0 } && offset.TotalHours <= 14 ? (text.Contains('-') ? -offset : offset) : null;
    }

    public ClockTime AddSeconds(double seconds)
    {
        TimeOnly time = Time.Add(TimeSpan.FromSeconds(seconds), out int days);
        int? day = Date?.DayNumber + days;
        return new(time, day > 0 && day < DateOnly.MaxValue.DayNumber ? DateOnly.FromDayNumber(day.Value) : null, UtcOffset);
    }

    /// <summary>For people: "2025-03-01 12:00:01 +01:00", without the parts that are not known.</summary>
    public override string ToString() => $"{Date:yyyy-MM-dd} {Time:HH:mm:ss} {Zone}".Trim();

    /// <summary>For programs: "2025-03-01T12:00:01.25+01:00", without the parts that are not known.</summary>
    public string ToIso() => $"{Date:yyyy-MM-ddT}{Time:HH:mm:ss.FFF}{Offset}";

    [GeneratedRegex(
        @"^((?<date>[12]\d{3}-?\d\d-?\d\d)[T ]|T|(?=\d+:))(?<hour>\d\d|\d(?=:)):?(?<minute>\d\d)(:?(?<second>\d\d([.,]\d+)?))?"
        + " ?(?<zone>([-+A-Z].*)?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Iso();

    [GeneratedRegex("^(Z|UTC|GMT)?([-+](?<hours>[0-9]{1,2}):?(?<minutes>[0-5][0-9])?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex ZoneName();
}
