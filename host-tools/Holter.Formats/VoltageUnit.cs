using Holter.Signals;

namespace Holter.Formats;

internal static class VoltageUnit
{
    /// <summary>The millivolts in one of the named unit, or null if it is no voltage.</summary>
    public static double? Millivolts(string? name) => name?.Trim().ToLowerInvariant() switch
    {
        "v" or "volt" or "volts" => 1000,
        "mv" or "millivolt" or "millivolts" => 1,
        "uv" or "\u00B5v" or "\u03BCv" or "microvolt" or "microvolts" => 0.001,
        "nv" or "nanovolt" or "nanovolts" => 0.000_001,
        _ => null,
    };

    /// <summary>Whether a format's field for units was left empty, or says only that the values are unscaled.</summary>
    public static bool IsUnstated(string name) =>
        name.Trim().ToLowerInvariant() is "" or "-" or "?" or "n/a" or "unknown" or "a.u." or "au" or "adc" or "raw" or "counts";

    /// <summary>The scale of a lead in a format that states its units.</summary>
    public static double MillivoltsOf(string lead, string statedUnits, InputOptions options, Action<string> warn)
    {
        double? millivolts = Millivolts(options.Units ?? statedUnits);
        if (millivolts is null)
        {
            warn($"'{lead}' is in '{statedUnits}', which is no voltage, and is read as mV. "
                + $"Check {Setting.Lead} and {Setting.Units}.");
        }

        return millivolts ?? 1;
    }
}
