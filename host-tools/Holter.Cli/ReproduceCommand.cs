using System.CommandLine;
using Holter.Formats;
using Holter.Methods;
using Holter.Signals;

namespace Holter.Cli;

internal static class ReproduceCommand
{
    private static string Names => string.Join(", ", IReproduction.All.SelectMany(paper => paper.Names));

    public static Command Create()
    {
        var name = new Argument<string>("name") { Description = $"The method whose paper to rebuild: {Names}." };
        var command = new HolterCommand(
            "reproduce",
            "Rebuilds a paper's main tables and plots, with the published figures beside ours.",
            "holter reproduce template --data data",
            "holter reproduce ptc --full --out-dir plots") { name };
        var full = command.AddSwitch(
            "--full", "Runs the whole grids and training sets of ptc and cross-frequency, which takes hours.");
        var outDir = command.AddText(
            "--out-dir", "dir", "Writes the plots to <dir>/<name>/, as SVG.").WithDefault("reproduction");
        var data = new DataFlags(command);
        command.SetAction(parse =>
        {
            string wanted = parse.GetRequiredValue(name);
            IReproduction paper = IReproduction.All.FirstOrDefault(paper => paper.Names.Contains(wanted.ToLowerInvariant()))
                ?? throw new HolterException($"there is no paper for '{wanted}'. Name one of: {Names}.");
            string folder = Path.Combine(parse.GetRequiredValue(outDir), paper.Names[0]);
            var run = new ReproductionRun(data.Read(parse), parse.GetValue(full), parse.Error.WriteLine);
            foreach ((int index, Finding finding) in paper.Run(run).Index())
            {
                if (index == 0)
                {
                    parse.Output.WriteLine(
                        "The paper's own figures are in [brackets], and ours are counted as the paper counts.\n");
                }

                Show(finding, folder, parse.Output);
            }
        });
        return command;
    }

    private static void Show(Finding finding, string folder, TextWriter output)
    {
        switch (finding)
        {
            case Note note:
                output.WriteLine($"{Flags.Word(note.Text)}\n");
                break;
            case Table table:
                output.WriteLine(table.Title);
                TextTable.Write(output, table.Header, table.Rows);
                output.WriteLine();
                break;
            case Figure figure:
                string path = Path.Combine(folder, figure.Name + ".svg");
                PendingFile.WriteText(path, overwrite: true, file => file.Write(figure.Svg));
                output.WriteLine($"Plot: {path}");
                break;
        }
    }
}
