using System.CommandLine;
using Holter.Analysis;
using Holter.Formats;
using Holter.Methods;
using Holter.Signals;

namespace Holter.Cli;

/// <summary>Gives a command <c>--method</c> and <c>--all-leads</c>.</summary>
internal sealed class MethodFlag(Command command)
{
    // Every command makes these, so a method loads its models when it is first used. The first is the default.
    private static readonly IDetectionMethod[] All = [new DeviceMethod(), .. PublishedMethods.All];

    private readonly Option<string> _method = command.AddText(
        "--method", "name", $"The detector: {Names}. '{All[0].Name}' is the firmware.").WithDefault(All[0].Name);

    private readonly Option<bool> _allLeads = command.AddSwitch(
        "--all-leads", "With --method prominence: corrects the lead's waves by those of the input's other ECG leads.");

    private static string Names => string.Join(", ", All.Select(method => method.Name));

    public IDetectionMethod Read(ParseResult parse)
    {
        string name = parse.GetRequiredValue(_method);
        IDetectionMethod chosen = Array.Find(All, method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new HolterException($"there is no method '{name}'. Give --method one of: {Names}.");
        return chosen is ProminenceMethod || !parse.GetValue(_allLeads)
            ? chosen
            : throw new HolterException($"the method {chosen.Name} reads one lead. Give --all-leads with --method prominence.");
    }

    /// <summary>The method as it runs on one input, whose other leads it opens where <c>--all-leads</c> asks for them.</summary>
    public IDetectionMethod For(ParseResult parse, IDetectionMethod method, string path, InputOptions options) =>
        parse.GetValue(_allLeads) ? new AllLeadsMethod(method, path, options) : method;
}
