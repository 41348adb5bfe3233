using Holter.Reports.Waveform;

namespace Holter.Reports.Page;

/// <summary>The median beat, enlarged on ECG paper, with its intervals.</summary>
internal static class MedianBeatSection
{
    private const double WidthMm = 120;
    private const double HeightMm = 60;
    private const double BracketsMm = 13;
    private const double MmPerSecond = WidthMm / (MedianBeat.BeforeSeconds + MedianBeat.AfterSeconds);

    public static void Write(Html html, MedianBeat? beat)
    {
        html.Add($"<h2>Median beat</h2>");
        using (html.Open("div", $"class=beside"))
        {
            using (html.Open("table", $"class=facts"))
            {
                html.Fact("RR", Words.Figure(beat?.RrMs, "ms"));
                html.Fact("PR", Words.Figure(beat?.Intervals.PrMs, "ms"));
                html.Fact("QRS", Words.Figure(beat?.Intervals.QrsMs, "ms"));
                html.Fact("QT", Words.Figure(beat?.Intervals.QtMs, "ms"));
                html.Fact("QTc (Fridericia)", Words.Figure(beat?.Intervals.QtcMs, "ms"));
            }

            if (beat?.Trace is { } trace)
            {
                Draw(html, beat, trace);
            }
        }

        html.Note(beat is null
            ? "There are too few good normal beats in a row to make a median beat."
            : $"The median of {beat.BeatCount} good normal beats near the median rate. "
                + "One lead can show shorter intervals than a 12-lead ECG.");
    }

    private static void Draw(Html html, MedianBeat beat, Trace trace)
    {
        double low = trace.Millivolts.Where(float.IsFinite).Min();
        double high = trace.Millivolts.Where(float.IsFinite).Max();
        double mmPerMv = Math.Min(MmPerSecond * 0.8, (HeightMm - BracketsMm - 6) / (high - low));
        var x = new Scale(-MedianBeat.BeforeSeconds, MedianBeat.AfterSeconds, 0, WidthMm);
        var y = new Scale(low, high, HeightMm - BracketsMm, HeightMm - BracketsMm - ((high - low) * mmPerMv));

        string Guide(double seconds, double levelMm) =>
            Plot.Line([(x.Mm(seconds), y.Mm(trace.At(seconds)) - 3), (x.Mm(seconds), levelMm)]);

        void Bracket(string name, double? from, double? to, double levelMm)
        {
            if (from is { } start && to is { } end)
            {
                html.Path("guide", Guide(start, levelMm) + Guide(end, levelMm));
                html.Path("bracket", $"M{x.Mm(start):0.##} {levelMm - 0.8}v1.6m0-.8H{x.Mm(end):0.##}m0-.8v1.6");
                html.Text("middle interval", x.Mm((start + end) / 2), levelMm - 1, name);
            }
        }

        using (html.Drawing("median", WidthMm, HeightMm, "Median beat"))
        {
            // A square is 40 ms by 0.1 mV, as on a strip, unless the beat is so tall that the lines would merge.
            double squareMv = 0.1 * Math.Pow(10, Math.Max(0, Math.Ceiling(Math.Log10(8 / mmPerMv))));
            EcgPaper.Rule(html, WidthMm, HeightMm, 0.04 * MmPerSecond, squareMv * mmPerMv);
            Bracket("PR", beat.Waves.POnset, beat.Waves.QrsOnset, HeightMm - 7.5);
            Bracket("QRS", beat.Waves.QrsOnset, beat.Waves.QrsOffset, HeightMm - 7.5);
            Bracket("QT", beat.Waves.QrsOnset, beat.Waves.TOffset, HeightMm - 2.5);
            var points = trace.Millivolts.Select((mv, i) => (x.Mm(trace.FromSeconds + (i / trace.RateHz)), y.Mm(mv)));
            html.Path("ecg bold", Plot.Line(points));
            html.Text("end", WidthMm - 1.5, 3.5, $"Small square: 40 ms, {squareMv:0.#} mV");
        }
    }
}
