using System.CommandLine;
using Holter.Cli.Budget;
using Holter.Recordings;

namespace Holter.Cli;

/// <summary>The command line. Results go to <c>output</c>; progress, warnings and failures go to <c>error</c>.</summary>
internal static class HolterApp
{
    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, CancellationToken stop = default)
    {
        var root = new RootCommand("NanoHolter finds heartbeats and their waves in an ECG. It is not a medical device.")
        {
            BudgetCommand.Create(),
            ModelCommand.Create(),
        };

        var configuration = new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false };
        try
        {
            return await root.Parse(args).InvokeAsync(configuration, stop);
        }
        catch (Exception failure) when (failure is HolterException or IOException or UnauthorizedAccessException)
        {
            await error.WriteLineAsync($"holter: {failure.Message}");
            return 1;
        }
    }
}
