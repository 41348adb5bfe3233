using System.Globalization;

namespace Holter.Cli.Workflow;

internal static class Duration
{
    /// <summary>The seconds in a number with its unit, such as 90s, 30m, 24h or 2d. Null for any other text.</summary>
    public static double? Seconds(string text)
    {
        double unitSeconds = text switch { [.., 's'] => 1, [.., 'm'] => 60, [.., 'h'] => 3600, [.., 'd'] => 86_400, _ => 0 };
        return unitSeconds > 0
            && double.TryParse(text[..^1], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double count)
            && double.IsFinite(count * unitSeconds)
                ? count * unitSeconds
                : null;
    }
}
