using System.CommandLine;
using Holter.Analysis;
using Holter.Live;
using Holter.Review;

namespace Holter.Cli.Workflow;

internal static class ReviewCommand
{
    public static Command Create()
    {
        Argument<string> input = InputFlags.OneInput();
        var command = new HolterCommand(
            "review",
            "Shows a whole recording on a local page, and saves your corrections beside it for report, episodes and export.",
            "holter review LOG00001.TXT --start 2026-03-14T08:30 --open",
            "holter review data/mitdb/119 --corrections 119.json") { input };
        var page = new PageFlags(command);
        var corrections = new CorrectionsFlag(command);
        var flags = new InputFlags(command);
        command.SetAction(async (parse, stop) =>
        {
            string path = parse.GetRequiredValue(input);
            using AnalysedInput source = flags.Analyse(parse, path);
            using ReviewedRecording recording =
                await ReviewedRecording.OpenAsync(source, corrections.Open(parse, path, source), stop);
            await using LocalServer server = await ReviewServer.StartAsync(page.Port(parse), recording);
            page.Announce(parse, server.Address);

            // Ctrl+C is how this command ends. Every correction is saved by then.
            await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        });
        return command;
    }
}
