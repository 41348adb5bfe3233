using System.Text.RegularExpressions;
using Holter.Signals;

namespace Holter.Formats.Tables;

/// <summary>Finds a recording's start in free text. A date that reads two ways, such as 01/02/2025, is left out.</summary>
internal static partial class WrittenTime
{
    /// <summary>The first time of day in a text, with the date and the zone that stand beside it.</summary>
    public static ClockTime? In(string text)
    {
        Match clock = Clock().Match(text);
        string written = clock.Groups["time"].Value.Replace(',', '.') + clock.Groups["half"].Value;
        return TimeOnly.TryParse(written, out TimeOnly time)
            ? new ClockTime(time, DateIn(text), ClockTime.ParseZone(clock.Groups["zone"].Value))
            : null;
    }

    /// <summary>The start that a file's notes give. The date may have a line of its own.</summary>
    public static ClockTime? StartIn(string[] notes)
    {
        ClockTime? start = notes
            .Where(note => note.Contains(':') && !OtherMoment().IsMatch(note))
            .Select(note => In(note) is { } time && (time.Date is not null || StartKey().IsMatch(note)) ? time : null)
            .FirstOrDefault(time => time is not null);
        return start is { Date: null }
            ? start with { Date = notes.Where(note => DateKey().IsMatch(note)).Select(DateIn).FirstOrDefault() }
            : start;
    }

    public static DateOnly? DateIn(string text)
    {
        Match date = Date().Match(text);
        string Part(string name) => date.Groups[name].Value;
        DateOnly? Read(string month, string day) =>
            DateOnly.TryParseExact($"{Part("year")} {month} {day}", ["yyyy M d", "yyyy MMM d"], out DateOnly read) ? read : null;

        if (!date.Groups["first"].Success)
        {
            return Read(Part("month"), Part("day"));
        }

        (DateOnly? dayFirst, DateOnly? monthFirst) = (Read(Part("second"), Part("first")), Read(Part("first"), Part("second")));
        return dayFirst is null ? monthFirst : monthFirst is null || monthFirst == dayFirst ? dayFirst : null;
    }

    // The guards on both sides keep out a device's address, such as 20:16:04:12:01:93.
    [GeneratedRegex(
        @"(?<![\d:+-])(?<time>\d\d?:\d\d?(:\d\d?([.,]\d+)?)?)(?![\d:])(\s?(?<half>[AP]M)\b)?"
        + @"( ?(?<zone>(UTC|GMT)?[-+]\d\d(:?\d\d)?|Z|UTC|GMT)(?![\w.:]))?",
        RegexOptions.IgnoreCase)]
    private static partial Regex Clock();

    [GeneratedRegex(
        @"(?<!\d)((?<year>[12]\d{3})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)"
        + @"|(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>[12]\d{3})"
        + @"|(?<first>\d\d?)[-/](?<second>\d\d?)[-/](?<year>[12]\d{3})"
        + @"|(?<day>\d\d?)[ -](?<month>[a-z]{3})[a-z]*[ -](?<year>[12]\d{3})"
        + @"|\b(?<month>[a-z]{3})[a-z]* (?<day>\d\d?),? (\S+ \S+ )?(?<year>[12]\d{3}))(?!\d)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Date();

    [GeneratedRegex(@"birth|\bdob\b|geburt|export|print|saved|\bend|stop|duration|length|elapsed|total", RegexOptions.IgnoreCase)]
    private static partial Regex OtherMoment();

    [GeneratedRegex(@"start|\bdate|^\W*(time|uhrzeit)\b", RegexOptions.IgnoreCase)]
    private static partial Regex StartKey();

    [GeneratedRegex(@"^\W*((start|record\w*)[ _]?)?(date|datum)\W*[,;:=\t]", RegexOptions.IgnoreCase)]
    private static partial Regex DateKey();
}
