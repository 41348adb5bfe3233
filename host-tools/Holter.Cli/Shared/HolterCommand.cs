using System.CommandLine;

namespace Holter.Cli;

/// <summary>A command whose <c>--help</c> ends with examples.</summary>
internal sealed class HolterCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples { get; } = examples;
}
