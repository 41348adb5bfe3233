using System.Text;
using Holter.Formats;
using Holter.Reports.Rhythm;
using Holter.Reports.Waveform;
using Holter.Signals;

namespace Holter.Reports.Page;

/// <summary>Draws a row of a strip at 25 mm/s and 10 mm/mV. The scale never changes: a tall trace gets taller paper.</summary>
internal static class EcgPaper
{
    private const double MmPerSecond = 25;
    private const double MmPerMillivolt = 10;
    private const double PulseMm = Plot.PageMm - (Strip.RowSeconds * MmPerSecond);
    private const double LabelsMm = 5;
    private const double TallestMm = 75;

    // The trace is written in whole steps of about this size, which takes a third of the bytes of decimals.
    private const double StepMm = 0.05;

    /// <summary>Rules the paper once, for every strip to refer to.</summary>
    public static void Define(Html html)
    {
        using (html.Open("svg", $"class=definitions aria-hidden=true"))
        using (html.Open("g", $"id=paper"))
        {
            Rule(html, Plot.PageMm, TallestMm, 1, 1);
        }
    }

    public static void Rule(Html html, double widthMm, double heightMm, double squareWidthMm, double squareHeightMm)
    {
        static IEnumerable<double> Steps(double lengthMm, double stepMm) => Enumerable.Sequence(0, lengthMm + 0.01, stepMm);
        string Lines(int every) => string.Concat(
            Steps(widthMm, every * squareWidthMm).Select(x => $"M{x:0.##} 0V{heightMm}")
                .Concat(Steps(heightMm, every * squareHeightMm).Select(y => $"M0 {y:0.##}H{widthMm}")));

        html.Path("fine", Lines(1));
        html.Path("coarse", Lines(5));
    }

    public static double HeightMm(Trace trace) => LabelsMm + Room(trace, 1) + Room(trace, -1);

    /// <param name="marked">The time of the finding, which gets a bar.</param>
    public static void Row(Html html, Report report, Stretch row, Stretch marked)
    {
        Trace trace = report.TraceOf(row);
        (double aboveMm, double belowMm, double heightMm) = (Room(trace, 1), Room(trace, -1), HeightMm(trace));
        double zeroMm = LabelsMm + aboveMm;
        var x = new Scale(row.StartSeconds, row.EndSeconds, PulseMm, Plot.PageMm);
        using (html.Drawing("strip", Plot.PageMm, heightMm, $"ECG from {report.Clock.Time(row.StartSeconds)}"))
        {
            html.Add($"""<use href="#paper"/>""");
            html.Path("ecg pulse", $"M0 {zeroMm}h2.5v-{MmPerMillivolt}h5v{MmPerMillivolt}h1.5");
            TraceLine(html, trace, x.Mm(trace.FromSeconds), zeroMm, aboveMm, belowMm);
            BeatLabels(html, report.Log, row, x);
            double fromMm = Math.Max(PulseMm, x.Mm(marked.StartSeconds) - 1), toMm = x.Mm(marked.EndSeconds) + 1;
            html.Path("marked", $"M{fromMm:0.##} {heightMm - 0.4}H{Math.Max(fromMm, Math.Min(toMm, Plot.PageMm)):0.##}");
            if (trace.Millivolts.Any(mv => mv * MmPerMillivolt > aboveMm || -mv * MmPerMillivolt > belowMm))
            {
                html.Text("start", 0.8, heightMm - 1, "clipped");
            }
            else if (!trace.Millivolts.Any(float.IsFinite))
            {
                html.Text("middle", Plot.PageMm / 2, zeroMm, "No waveform was recorded here");
            }
        }
    }

    /// <summary>The paper that a trace and the pulse need above zero (1) or below it (-1), in whole large squares.</summary>
    private static double Room(Trace trace, int side)
    {
        double millivolts = trace.Millivolts.Where(float.IsFinite).Append(1.05f).Append(-0.2f).Max(mv => side * mv);
        return Math.Ceiling(Math.Min(millivolts * MmPerMillivolt, (TallestMm - LabelsMm) / 2) / 5) * 5;
    }

    private static void TraceLine(Html html, Trace trace, double leftMm, double zeroMm, double aboveMm, double belowMm)
    {
        int stepsPerSample = (int)Math.Ceiling(MmPerSecond / trace.RateHz / StepMm);
        double stepMm = MmPerSecond / trace.RateHz / stepsPerSample;
        var data = new StringBuilder();
        int? previous = null;
        foreach ((int i, float millivolts) in trace.Millivolts.Index())
        {
            double downMm = Math.Clamp(-millivolts * MmPerMillivolt, -aboveMm, belowMm);
            int? level = float.IsFinite(millivolts) ? (int)Math.Round(downMm / stepMm) : null;
            data.Append((previous, level - previous) switch
            {
                _ when level is null => "",
                (null, _) => $"M{i * stepsPerSample} {level}l0 0",
                (_, < 0 and var rise) => $" {stepsPerSample}{rise}",
                (_, var fall) => $" {stepsPerSample} {fall}",
            });
            previous = level;
        }

        string transform = $"translate({leftMm:0.##} {zeroMm})scale({stepMm:0.########})";
        html.Add($"""<path class="trace" transform="{transform}" stroke-width="{0.25 / stepMm}" d="{data.ToString()}"/>""");
    }

    private static void BeatLabels(Html html, RhythmLog log, Stretch row, Scale x)
    {
        foreach (int i in log.Within(row))
        {
            LoggedBeat beat = log.Beats[i];
            string letter = beat.IsGood ? $"{BeatTable.Symbol(beat.Label)}" : "?";
            html.Text($"beat {(beat.IsGood ? letter.ToLowerInvariant() : "n")}", x.Mm(beat.Seconds), 3.6, letter);
            if (beat.HasGoodInterval && Math.Max(log.Beats[i - 1].Seconds, row.StartSeconds) is var from
                && beat.Seconds - from > 0.33)
            {
                html.Text("rr", x.Mm((from + beat.Seconds) / 2), 3.4, $"{log.RrMs(i):F0}");
            }
        }
    }
}
