using Holter.Signals;

namespace Holter.Formats;

/// <summary>The start in formats that have no field for a zone. Exports note it as "UTC+01:00" in their free text.</summary>
internal static class StoredStart
{
    private const string Utc = "UTC";

    public static string? ZoneNote(ClockTime? start) => start?.Zone is { } zone ? (zone == Utc ? Utc : Utc + zone) : null;

    /// <summary>Midnight with no date and no zone is how writers fill the field when they know no time.</summary>
    public static ClockTime? Of(TimeOnly time, DateOnly? date, IEnumerable<string> notes)
    {
        TimeSpan? offset =
            notes.Where(note => note.StartsWith(Utc, StringComparison.Ordinal)).Select(ClockTime.ParseZone).FirstOrDefault();
        return time == TimeOnly.MinValue && date is null && offset is null ? null : new ClockTime(time, date, offset);
    }
}
