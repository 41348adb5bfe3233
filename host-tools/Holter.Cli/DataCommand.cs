using System.CommandLine;
using Holter.Datasets.Download;
using Holter.Signals;

namespace Holter.Cli;

internal static class DataCommand
{
    private const string Everything = "all";

    public static Command Create() => new HolterCommand(
        "data", "Gets the public databases behind the models and figures.", "holter data download mitdb") { Download() };

    private static HolterCommand Download()
    {
        var names = new Argument<string[]>("name")
        {
            Arity = ArgumentArity.OneOrMore,
            HelpName = "name",
            Description = string.Concat(Database.All.Select(database => $"{database.Name}: {database.Title}\n"))
                + $"{Everything}: all of them",
        };
        names.AcceptOnlyFromAmong([.. Database.All.Select(database => database.Name), Everything]);
        var command = new HolterCommand(
            "download",
            "Downloads PhysioNet databases and checks every file. Run it again to resume.",
            "holter data download mitdb",
            "holter data download all --data ~/ecg") { names };
        Option<string> data = DataFlags.AddFolder(command);
        var from = command.AddText(
            "--from", "url", "The server, or a mirror with the same folders.").WithDefault("https://physionet.org/files/");
        command.SetAction(async (parse, stop) =>
        {
            if (!Uri.TryCreate(parse.GetValue(from), UriKind.Absolute, out Uri? server)
                || server.Scheme is not ("http" or "https"))
            {
                throw new HolterException("--from takes an address that starts with https:// or http://.");
            }

            string[] chosen = parse.GetRequiredValue(names);
            foreach (Database database in Database.All.Where(each => chosen.Contains(each.Name) || chosen.Contains(Everything)))
            {
                string folder = Path.Combine(DataFlags.Folder(parse.GetValue(data)), database.Name);
                int fileCount = await DatabaseDownload.RunAsync(server, database, folder, parse.Error.WriteLine, stop);
                parse.Output.WriteLine($"{folder}: {fileCount} files of {database.Title}, all checked.");
            }
        });
        return command;
    }
}
