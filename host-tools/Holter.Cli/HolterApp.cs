using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Holter.Cli.Budget;
using Holter.Cli.Demo;
using Holter.Cli.Evaluation;
using Holter.Cli.Workflow;
using Holter.Datasets.Download;
using Holter.Signals;

namespace Holter.Cli;

/// <summary>The command line. Results go to <c>output</c>; progress, warnings and failures go to <c>error</c>.</summary>
internal static class HolterApp
{
    public static RootCommand CreateRoot()
    {
        var root = new RootCommand("NanoHolter finds heartbeats and their waves in an ECG. It is not a medical device.")
        {
            DemoCommand.Create(),
            BudgetCommand.Create(),
            ModelCommand.Create(),
            ReproduceCommand.Create(),
            DetectCommand.Create(),
            EpisodesCommand.Create(),
            SimulateCommand.Create(),
            EvaluateCommand.Create(),
            RecordCommand.Create(),
            ViewCommand.Create(),
            ReviewCommand.Create(),
            ReportCommand.Create(),
            ExportCommand.Create(),
            DataCommand.Create(),
        };
        root.Options.OfType<HelpOption>().Single().Action = new HelpWithExamples("holter demo", "holter detect --help");
        return root;
    }

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, CancellationToken stop = default)
    {
        var configuration = new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false };
        try
        {
            // A leading @ is part of a file's name, and calls for no response file.
            ParseResult parse = CreateRoot().Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
            return parse.Action is ParseErrorAction ? throw UsageFailure(parse) : await parse.InvokeAsync(configuration, stop);
        }
        catch (Exception failure) when (Failures.Explain(failure) is { } line)
        {
            await error.WriteLineAsync($"holter: {Excerpt.Printable(line + DownloadHint(failure))}");
            return 1;
        }
        catch (OperationCanceledException)
        {
            await error.WriteLineAsync("holter: stopped before the end.");
            return 130;
        }
    }

    // The examples name records of databases that a new user has yet to get.
    private static string DownloadHint(Exception failure) =>
        failure.GetBaseException() is FileNotFoundException { FileName: { } path } && !Directory.Exists(path)
        && Database.All.FirstOrDefault(database => path.Split('/', '\\').Contains(database.Name)) is { } named
            ? $" Get the database with 'holter data download {named.Name}'."
            : "";

    private static HolterException UsageFailure(ParseResult parse)
    {
        string command = "";
        for (var result = parse.CommandResult; result.Parent is CommandResult parent; result = parent)
        {
            command = $"{result.Command.Name} {command}";
        }

        string cause = parse.UnmatchedTokens is [var token, ..] ? $"'{token}' was not expected." : parse.Errors[0].Message;
        return new HolterException($"{cause} See 'holter {command}--help'.");
    }
}
