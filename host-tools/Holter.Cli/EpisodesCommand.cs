using System.CommandLine;
using Holter.Analysis;
using Holter.Formats;
using Holter.Signals;

namespace Holter.Cli;

internal static class EpisodesCommand
{
    public static Command Create()
    {
        Argument<string[]> inputs = InputFlags.ManyInputs();
        var command = new HolterCommand(
            "episodes",
            "Prints the rhythm episodes of recordings. A capture's are those that the device sent. They are no diagnosis.",
            "holter episodes data/mitdb/201",
            "holter episodes LOG00001.TXT",
            "holter episodes data/afdb --annotator qrs --out-dir episodes") { inputs };
        Option<string> annotator = command.AddAnnotator();
        var flags = new InputFlags(command);
        var corrections = new CorrectionsFlag(command);
        var output = new TableOutput(command, EpisodeTable.Table);
        command.SetAction(parse =>
        {
            IEnumerable<StreamEvent> EventsOf(string path)
            {
                using AnalysedInput input = flags.Analyse(parse, path, parse.GetValue(annotator));
                foreach (StreamEvent next in corrections.Apply(parse, path, input).Events)
                {
                    yield return next;
                }
            }

            output.Write(parse, parse.GetRequiredValue(inputs), EventsOf);
        });
        return command;
    }
}
