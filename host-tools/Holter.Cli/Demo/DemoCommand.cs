using System.CommandLine;
using System.Text;
using Holter.Datasets.Synthetic;
using Spectre.Console;

namespace Holter.Cli.Demo;

internal static class DemoCommand
{
    private const int PipedColumns = 100;

    /// <summary>A minute with one ectopic beat of each kind, and later a ventricular run.</summary>
    private static readonly SyntheticEcg Ecg = SyntheticEcg.Realistic with
    {
        Labels = $"{new string('N', 20)}VNNNS{new string('N', 12)}VNNNNNNSNNNNNNNNVVV{new string('N', 40)}",
        VentricularShare = 0,
        AtrialShare = 0,
    };

    public static Command Create()
    {
        var command = new HolterCommand(
            "demo", "Plays a synthetic ECG through the virtual board, and shows what the firmware found.", "holter demo");
        command.SetAction(parse => new DemoScreen(ConsoleFor(parse.Output), DemoRun.Of(Ecg)).Show());
        return command;
    }

    public static IAnsiConsole ConsoleFor(TextWriter output)
    {
        bool isTerminal = Streams.IsTerminal(output);
        if (isTerminal && OperatingSystem.IsWindows())
        {
            // The trace is drawn in Braille dots, which the console's code page lacks.
            Console.OutputEncoding = Encoding.UTF8;
            output = Console.Out;
        }

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(output),
            Ansi = isTerminal ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = isTerminal ? Math.Clamp(console.Profile.Width - 1, 40, 140) : PipedColumns;
        return console;
    }
}
