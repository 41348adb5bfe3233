using System.CommandLine;
using Holter.Training;

namespace Holter.Cli;

/// <summary>Gives a command that trains <c>--data</c> and <c>--seed</c>.</summary>
internal sealed class DataFlags
{
    private readonly Option<string> _data = FolderOption();

    private readonly Option<int> _seed =
        new("--seed") { Description = "Seeds all that is random.", DefaultValueFactory = _ => 1 };

    public DataFlags(Command command)
    {
        command.Add(_data);
        command.Add(_seed);
    }

    public static Option<string> FolderOption() => new("--data")
    {
        HelpName = "dir",
        Description = "The folder that holds the databases. The default is HOLTER_DATA, or else 'data'.",
    };

    public static string Folder(string? given) => given ?? Environment.GetEnvironmentVariable("HOLTER_DATA") ?? "data";

    public TrainingOptions Read(ParseResult parse) => new(Folder(parse.GetValue(_data)), parse.GetValue(_seed));
}
