using System.CommandLine;

namespace Holter.Cli.Workflow;

internal static class WholeNumber
{
    /// <summary>Makes an option refuse what is no whole number in a range.</summary>
    public static Option<int> Within(this Option<int> option, int lowest, int highest)
    {
        option.CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, out int value) || value < lowest || value > highest)
            {
                result.AddError($"{option.Name} takes a whole number from {lowest} to {highest}, not '{result.Tokens[0]}'.");
            }

            return value;
        };
        return option;
    }
}
