using System.CommandLine;
using Holter.Training;

namespace Holter.Cli;

/// <summary>Gives a command that trains <c>--data</c> and <c>--seed</c>.</summary>
internal sealed class DataFlags(Command command)
{
    private readonly Option<string> _data = AddFolder(command);
    private readonly Option<int> _seed = command.AddOption<int>("--seed", null, "Seeds all that is random.").WithDefault(1);

    public static Option<string> AddFolder(Command command) =>
        command.AddText("--data", "dir", "The folder that holds the databases. The default is HOLTER_DATA, or else 'data'.");

    public static string Folder(string? given) => given ?? Environment.GetEnvironmentVariable("HOLTER_DATA") ?? "data";

    public TrainingOptions Read(ParseResult parse) => new(Folder(parse.GetValue(_data)), parse.GetValue(_seed));
}
