using System.CommandLine;
using System.Globalization;

namespace Holter.Cli;

/// <summary>Makes the options of a command. Its help lists them in the order in which they were added.</summary>
internal static class Options
{
    public static Argument<T> AddArgument<T>(this Command command, Argument<T> argument)
    {
        command.Add(argument);
        return argument;
    }

    /// <param name="valueName">What stands for the value in the help.</param>
    public static Option<T> AddOption<T>(this Command command, string name, string? valueName, string description)
    {
        var option = new Option<T>(name) { HelpName = valueName, Description = description };
        command.Add(option);
        return option;
    }

    public static Option<string> AddText(this Command command, string name, string? valueName, string description) =>
        command.AddOption<string>(name, valueName, description);

    public static Option<bool> AddSwitch(this Command command, string name, string description) =>
        command.AddOption<bool>(name, null, description);

    public static Option<double?> AddPositive(this Command command, string name, string valueName, string description) =>
        command.AddOption<double?>(name, valueName, description)
            .ParsedBy("takes a positive number with a decimal point", PositiveIn);

    /// <summary>The chip's rate, for the commands that run the virtual board.</summary>
    public static Option<int?> AddSps(this Command command, string description = "The chip's sampling rate. [default: 250]") =>
        command.AddOption<int?>("--sps", "250|500", description)
            .ParsedBy("must be 250 or 500", text => text switch { "250" => 250, "500" => 500, _ => null });

    public static Option<string> AddAnnotator(this Command command) => command.AddText(
        "--annotator", "ext",
        "Takes the beats from the WFDB annotation file with this extension. The signal file may be absent.");

    public static Option<T> WithDefault<T>(this Option<T> option, T value)
    {
        option.DefaultValueFactory = _ => value;
        return option;
    }

    /// <param name="rule">Follows the option's name in the message, where <paramref name="parse"/> gives null.</param>
    public static Option<T?> ParsedBy<T>(this Option<T?> option, string rule, Func<string, T?> parse)
    {
        option.CustomParser = result =>
        {
            T? value = parse(result.Tokens[0].Value);
            if (value is null)
            {
                result.AddError($"{option.Name} {rule}, not '{result.Tokens[0].Value}'.");
            }

            return value;
        };
        return option;
    }

    public static Option<int?> Within(this Option<int?> option, int lowest, int highest) => option.ParsedBy(
        $"takes a whole number from {lowest} to {highest}",
        text => int.TryParse(text, out int value) && value >= lowest && value <= highest ? value : null);

    public static Option<double?> Within(this Option<double?> option, double lowest, double highest)
    {
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var given] && PositiveIn(given.Value) is { } value && (value < lowest || value > highest))
            {
                result.AddError($"{option.Name} must be from {lowest} to {highest}.");
            }
        });
        return option;
    }

    // The standard parser takes NaN, and reads "512,5" as 5125.
    private static double? PositiveIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && value is > 0 and < double.PositiveInfinity ? value : null;
}
