using System.CommandLine;
using Holter.Budget;
using Holter.Recordings;

namespace Holter.Cli.Budget;

internal static class BudgetCommand
{
    public static Command Create()
    {
        var input = new Argument<string>("input") { Description = "A recording." };
        var sps = new Option<int>("--sps") { Description = "The chip's sampling rate.", DefaultValueFactory = _ => 250 };
        sps.AcceptOnlyFromAmong("250", "500");
        var noWaves = new Option<bool>("--no-waves") { Description = "Find beats only." };
        var profile = new Option<bool>("--profile") { Description = "Also list each method, and each owner of heap." };
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var command = new Command("budget", "Count what the firmware spends on a recording. Example: holter budget data/mitdb/100")
        {
            input, sps, noWaves, profile, json,
        };
        command.SetAction(parsed =>
        {
            using IRecording recording = Recording.Open(parsed.GetRequiredValue(input));
            var options = new BudgetOptions { SamplesPerSecond = parsed.GetValue(sps), FindsWaves = !parsed.GetValue(noWaves) };
            BudgetReport report = BudgetRun.Measure(recording, options);
            Action<TextWriter, BudgetReport, bool> write = parsed.GetValue(json) ? BudgetJson.Write : BudgetText.Write;
            write(parsed.InvocationConfiguration.Output, report, parsed.GetValue(profile));
        });
        return command;
    }
}
