using System.CommandLine;

namespace Holter.Cli;

/// <summary>The <c>--sps</c> of the commands that run the virtual board.</summary>
internal static class SpsFlag
{
    public static Option<int?> Create(string description) => new("--sps")
    {
        HelpName = "250|500",
        Description = description,
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (text is not ("250" or "500"))
            {
                result.AddError($"--sps must be 250 or 500, not '{text}'.");
            }

            return text == "500" ? 500 : 250;
        },
    };
}
