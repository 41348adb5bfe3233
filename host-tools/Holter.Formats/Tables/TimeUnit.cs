namespace Holter.Formats.Tables;

internal static class TimeUnit
{
    /// <summary>The seconds in one of the named unit, or null if it is no unit of time.</summary>
    public static double? Seconds(string? name) => name?.Trim().ToLowerInvariant() switch
    {
        "h" or "hrs" or "hours" => 3600,
        "min" or "minutes" => 60,
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "ms" or "msec" or "millis" or "millisec" or "milliseconds" => 1e-3,
        "us" or "\u00B5s" or "\u03BCs" or "usec" or "micros" or "microsec" or "microseconds" => 1e-6,
        "ns" or "nanoseconds" => 1e-9,
        _ => null,
    };
}
