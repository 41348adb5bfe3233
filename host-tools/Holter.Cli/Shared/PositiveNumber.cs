using System.CommandLine.Parsing;
using System.Globalization;

namespace Holter.Cli;

internal static class PositiveNumber
{
    /// <summary>An option's parser. The standard one takes NaN, and reads "512,5" as 5125.</summary>
    public static double? Parse(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || !double.IsFinite(value)
            || value <= 0)
        {
            result.AddError(
                $"{(result.Parent as OptionResult)?.Option.Name} takes a positive number with a decimal point, not '{text}'.");
        }

        return value;
    }
}
