using Holter.Signals;

namespace Holter.Reports;

/// <summary>Tells the time of day where the input gives one, and else the time since the recording's start.</summary>
internal sealed class ReportClock(RecordingInfo info)
{
    private const int DaySeconds = 86_400;

    public bool IsTimeOfDay => info.StartTime is not null;

    /// <summary>Such as 14:05:09, and "14:05:09 (day 2)" after the first midnight.</summary>
    public string Time(double seconds)
    {
        long reading = Reading(seconds);
        string time = $"{HourAndMinute(seconds)}:{reading % 60:00}";
        return IsTimeOfDay && reading >= DaySeconds ? $"{time} (day {Day(seconds)})" : time;
    }

    public string HourAndMinute(double seconds)
    {
        long minutes = Reading(seconds) / 60;
        return IsTimeOfDay ? $"{minutes / 60 % 24:00}:{minutes % 60:00}" : $"{minutes / 60}:{minutes % 60:00}";
    }

    /// <summary>Counts from 1.</summary>
    public long Day(double seconds) => (Reading(seconds) / DaySeconds) + 1;

    public string? Date(double seconds) => info.StartTime?.AddSeconds(seconds - info.StartSeconds).ToString();

    /// <summary>How the report's times are to be read.</summary>
    public string Explanation => info.StartTime switch
    {
        null => "Times are since the start of the recording.",
        { Zone: { } zone } => $"Times are times of day in {(zone == "UTC" ? "" : "UTC")}{zone}.",
        _ => "Times are times of day, in a zone that the input does not name.",
    };

    /// <summary>The first moment from a given one on at which the clock shows a time, unless that has a date.</summary>
    public double SecondsAt(ClockTime time, double afterSeconds)
    {
        TimeSpan shift = info.StartTime?.UtcOffset - time.UtcOffset ?? TimeSpan.Zero;
        double seconds = Zero + (time.Time.ToTimeSpan() + shift).TotalSeconds;
        double days =
            time.Date?.DayNumber - info.StartTime?.Date?.DayNumber ?? Math.Ceiling((afterSeconds - seconds) / DaySeconds);
        return seconds + (days * DaySeconds);
    }

    /// <summary>The moments of a span at which the clock shows a multiple of a step.</summary>
    public IEnumerable<double> Ticks(double from, double to, double stepSeconds)
    {
        for (double tick = Math.Ceiling((from - Zero) / stepSeconds); Zero + (tick * stepSeconds) <= to; tick++)
        {
            yield return Zero + (tick * stepSeconds);
        }
    }

    private double Zero => info.StartSeconds - (info.StartTime?.Time.ToTimeSpan().TotalSeconds ?? 0);

    private long Reading(double seconds) => (long)Math.Max(0, seconds - Zero + 0.001);
}
