using System.CommandLine;
using Holter.Recordings;

namespace Holter.Cli;

/// <summary>Gives a command <c>--method</c>.</summary>
internal sealed class MethodFlag
{
    // Every command makes these, so a method loads its models when it is first used. The first is the default.
    private static readonly IDetectionMethod[] All =
    [
        new DeviceMethod(),
    ];

    private readonly Option<string> _method = new("--method")
    {
        HelpName = "name",
        Description = $"The detector: {Names}. '{All[0].Name}' is the firmware.",
        DefaultValueFactory = _ => All[0].Name,
    };

    public MethodFlag(Command command) => command.Add(_method);

    private static string Names => string.Join(", ", All.Select(method => method.Name));

    public IDetectionMethod Read(ParseResult parse)
    {
        string name = parse.GetRequiredValue(_method);
        return Array.Find(All, method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new HolterException($"there is no method '{name}'. Give --method one of: {Names}.");
    }
}
