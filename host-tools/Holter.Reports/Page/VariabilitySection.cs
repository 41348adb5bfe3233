using Holter.Reports.Rhythm;
using MathNet.Numerics.Statistics;

namespace Holter.Reports.Page;

/// <summary>The HRV figures, the Poincaré plot and the spectrum.</summary>
internal static class VariabilitySection
{
    private const double SideMm = 58;
    private const double DotMm = 0.4;

    public static void Write(Html html, Report report)
    {
        html.Add($"<h2>Heart-rate variability</h2>");
        using (html.Open("div", $"class=beside"))
        {
            Figures(html, report.Variability, report.Spectrum);
            if (report.Variability.RmssdMs is not null)
            {
                Poincare(html, [.. Variability.Pairs(report.Log)]);
            }

            if (report.Spectrum is { } spectrum)
            {
                Spectrum(html, spectrum);
            }
        }

        string windows = report.Spectrum is { } known
            ? $"LF and HF are the mean of {Words.Count(known.WindowCount, "window")} of {Words.RoundDuration(1 / known.StepHz)}."
            : "LF and HF need at least two minutes that are almost all NN intervals.";
        html.Note($"From {Words.Count(report.Variability.IntervalCount, "NN interval")} between good normal beats. {windows} "
            + "Compare only recordings of like length. "
            + "In atrial fibrillation or a paced rhythm these figures lose their usual meaning.");
    }

    private static void Figures(Html html, Variability hrv, IntervalSpectrum? spectrum)
    {
        using (html.Open("table", $"class=\"facts brief\""))
        {
            html.Fact("Mean NN", Words.Figure(hrv.MeanMs, "ms"));
            html.Fact("SDNN", Words.Figure(hrv.SdnnMs, "ms", 1));
            html.Fact("RMSSD", Words.Figure(hrv.RmssdMs, "ms", 1));
            html.Fact("pNN50", Words.Figure(hrv.Pnn50Percent, "%", 1));
            html.Fact("SD1", Words.Figure(hrv.Sd1Ms, "ms", 1));
            html.Fact("SD2", Words.Figure(hrv.Sd2Ms, "ms", 1));
            html.Fact("LF", Words.Figure(spectrum?.LfMs2, "ms²"));
            html.Fact("HF", Words.Figure(spectrum?.HfMs2, "ms²"));

            // With next to no power, the ratio is that of two rounding errors.
            html.Fact("LF/HF", spectrum?.HfMs2 >= 0.5 ? Words.Figure(spectrum.LfMs2 / spectrum.HfMs2, "", 2) : null);
        }
    }

    private static void Poincare(Html html, (double Ms, double NextMs)[] pairs)
    {
        double low = (Math.Floor(pairs.Min(pair => Math.Min(pair.Ms, pair.NextMs)) / 100) * 100) - 50;
        double high = (Math.Ceiling(pairs.Max(pair => Math.Max(pair.Ms, pair.NextMs)) / 100) * 100) + 50;
        var x = new Scale(low, high, 9, SideMm - 3);
        var y = new Scale(low, high, SideMm - 8, 4);
        using (html.Drawing("poincare", SideMm, SideMm, "Poincaré plot"))
        {
            Axes(html, x, y, "Poincaré plot: next NN, ms", "NN, ms");
            html.Path("grid", Plot.Line([(x.LowMm, y.LowMm), (x.HighMm, y.HighMm)]));

            // One dot for each cell that holds a pair, darker where more fall: a day has 100,000 pairs.
            static double Snap(double mm) => Math.Round(mm / DotMm) * DotMm;
            var cells = pairs.CountBy(pair => (Snap(x.Mm(pair.Ms)), Snap(y.Mm(pair.NextMs)))).ToList();
            double[] counts = [.. cells.Select(cell => cell.Value)];
            double[] limits = [counts.Quantile(1 / 3.0), counts.Quantile(2 / 3.0)];
            foreach (var shade in cells.GroupBy(cell => limits.Count(limit => cell.Value > limit)).OrderBy(shade => shade.Key))
            {
                html.Path($"dots shade{shade.Key}", string.Concat(shade.Select(cell => Plot.Line([cell.Key]))));
            }
        }
    }

    private static void Spectrum(Html html, IntervalSpectrum spectrum)
    {
        // Power below the LF band can dwarf the rest, and is not reported.
        var bins = spectrum.Density.Select((density, bin) => (Hz: bin * spectrum.StepHz, Density: density / 1000))
            .Where(bin => bin.Hz is >= IntervalSpectrum.LfFromHz and <= IntervalSpectrum.HfToHz).ToList();
        var x = new Scale(0, IntervalSpectrum.HfToHz, 9, SideMm - 3);
        var y = new Scale(0, Math.Max(0.1, bins.Max(bin => bin.Density) * 1.15), SideMm - 8, 4);
        using (html.Drawing("spectrum", SideMm, SideMm, "Spectrum of the NN intervals"))
        {
            double border = x.Mm(IntervalSpectrum.HfFromHz);
            html.Path("lane", Plot.Block(x.Mm(IntervalSpectrum.LfFromHz), border, y.HighMm, y.LowMm));
            Axes(html, x, y, "Spectrum, 1000 ms²/Hz", "Hz");
            html.Text("middle", (x.Mm(IntervalSpectrum.LfFromHz) + border) / 2, y.HighMm + 3, "LF");
            html.Text("middle", (border + x.HighMm) / 2, y.HighMm + 3, "HF");
            string curve = Plot.Line(bins.Select(bin => (x.Mm(bin.Hz), y.Mm(bin.Density))));
            html.Path("range", $"{curve}V{y.LowMm}H{x.Mm(bins[0].Hz):0.##}z");
            html.Path("mean", curve);
        }
    }

    private static void Axes(Html html, Scale x, Scale y, string heading, string xName)
    {
        html.Text("start", x.LowMm, 2.4, heading);
        html.Levels(x, y, 5);
        foreach (double tick in x.Ticks(5))
        {
            html.Upright(x.Mm(tick), y, $"{tick:0.##}");
        }

        html.Text("middle", (x.LowMm + x.HighMm) / 2, SideMm - 0.8, xName);
    }
}
