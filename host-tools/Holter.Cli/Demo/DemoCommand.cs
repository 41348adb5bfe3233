using System.CommandLine;
using System.Text;
using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Formats.Export;
using Holter.Signals;
using Spectre.Console;

namespace Holter.Cli.Demo;

internal static class DemoCommand
{
    private const int PipedColumns = 100;

    /// <summary>Three minutes with an ectopic beat of each kind, then a ventricular run, bigeminy and a pause.</summary>
    private static SyntheticEcg Ecg()
    {
        static string Normal(int count) => new('N', count);

        SyntheticEcg ecg = SyntheticEcg.Realistic with
        {
            Seconds = 180,
            Labels = $"{Normal(20)}VNNNS{Normal(12)}V{Normal(6)}S{Normal(8)}VVVVV{Normal(20)}VNVNVNVNV{Normal(200)}",
            VentricularShare = 0,
            AtrialShare = 0,
        };
        return ecg.WithPause(97, 99.5);
    }

    public static Command Create()
    {
        var command = new HolterCommand(
            "demo",
            "Plays a synthetic ECG through the virtual board, and shows what the firmware found.",
            "holter demo",
            "holter demo --save ecg.csv");
        var save = command.AddText("--save", "file", "Also saves the ECG as CSV, to try the other commands on.");
        var force = command.AddSwitch("--force", "Replaces that file if it exists.");
        command.SetAction(parse =>
        {
            SyntheticEcg ecg = Ecg();
            if (parse.GetValue(save) is { } path)
            {
                using IRecording recording = ecg.Open();
                PendingFile.WriteText(path, parse.GetValue(force), file => CsvWriter.Write(file, recording));
                parse.Wrote(path);
            }

            new DemoScreen(ConsoleFor(parse.Output), DemoRun.Of(ecg)).Show();
        });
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
