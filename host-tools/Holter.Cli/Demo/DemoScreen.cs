using Holter.Formats;
using Holter.Signals;
using NanoHolter.Analysis;
using Spectre.Console;

namespace Holter.Cli.Demo;

/// <summary>Lays the demo out. Every mark on a trace is the firmware's; the truth appears only in the figures.</summary>
internal sealed class DemoScreen(IAnsiConsole console, DemoRun run)
{
    private const double SecondsPerColumn = 0.06;

    private static readonly Color PColor = Color.DodgerBlue1;
    private static readonly Color TColor = Color.MediumOrchid;

    public void Show()
    {
        console.MarkupLine(
            $"[bold]NanoHolter[/]: {run.Ecg.Seconds} s of synthetic ECG through a virtual ADS1292 and the firmware");

        double firstEctopicSeconds = run.Truth.First(beat => beat.Label != BeatLabel.Normal).TimeSeconds;
        ShowRhythm(firstEctopicSeconds - 0.8);
        if (run.Found.LastOrDefault(beat => beat.TimeSeconds < firstEctopicSeconds - 1) is BeatRow normal)
        {
            ShowBeat(normal);
        }

        console.WriteLine();
        var grid = new Grid().AddColumn(new GridColumn().NoWrap()).AddColumn();
        foreach ((string name, string text) in new DemoSummary(run).Lines())
        {
            grid.AddRow(new Text(name, new Style(decoration: Decoration.Bold)), new Text(text));
        }

        console.Write(grid);
        console.WriteLine();
        console.WriteLine("NanoHolter is not a medical device, and raises no alarm. Do not use it to diagnose or treat anyone.");
    }

    private static Color ColorOf(BeatRow beat) => beat.Label switch
    {
        BeatLabel.Ventricular => Color.Red,
        BeatLabel.Supraventricular => Color.DarkOrange,
        _ => Color.Green3,
    };

    private void ShowRhythm(double fromSeconds)
    {
        double toSeconds = fromSeconds + (SecondsPerColumn * console.Profile.Width);
        TraceStrip strip = Strip(fromSeconds, toSeconds, rows: 9);
        foreach (BeatRow beat in run.Found)
        {
            strip.NoteAbove(beat.TimeSeconds, BeatTable.Symbol(beat.Label ?? BeatLabel.Normal));
            strip.NoteBelow(beat.Waves.PPeak, 'p');
            strip.NoteBelow(beat.Waves.TPeak, 't');
        }

        Heading($"{fromSeconds:F1} to {toSeconds:F1} s", "N normal, V ventricular, S premature and narrow; p, t peaks");
        strip.Draw(console);
    }

    private void ShowBeat(BeatRow beat)
    {
        WaveTimes waves = beat.Waves;
        TraceStrip strip = Strip(beat.TimeSeconds - 0.27, beat.TimeSeconds + 0.43, rows: 7);
        strip.NoteAbove(waves.PPeak, 'P');
        strip.NoteAbove(waves.QPeak, 'Q');
        strip.NoteAbove(beat.TimeSeconds, 'R');
        strip.NoteAbove(waves.SPeak, 'S');
        strip.NoteAbove(waves.TPeak, 'T');
        strip.Bracket(waves.POnset, waves.POffset, " P ");
        strip.Bracket(waves.QrsOnset, waves.QrsOffset, " QRS ");
        strip.Bracket(waves.TOnset, waves.TOffset, " T ");

        Heading($"The beat at {beat.TimeSeconds:F1} s", "peaks above, onsets and offsets below");
        strip.Draw(console);
    }

    private TraceStrip Strip(double fromSeconds, double toSeconds, int rows)
    {
        var strip = new TraceStrip(run.Samples, run.Ecg.RateHz, fromSeconds, toSeconds, console.Profile.Width, rows);
        foreach (BeatRow beat in run.Found)
        {
            strip.Tint(beat.Waves.POnset, beat.Waves.POffset, PColor);
            strip.Tint(beat.Waves.TOnset, beat.Waves.TOffset, TColor);
            strip.Tint(beat.Waves.QrsOnset ?? beat.TimeSeconds, beat.Waves.QrsOffset ?? beat.TimeSeconds, ColorOf(beat));
        }

        return strip;
    }

    private void Heading(string title, string legend)
    {
        console.WriteLine();
        console.MarkupLine($"[bold]{title}[/]  [dim]{legend}[/]");
    }
}
