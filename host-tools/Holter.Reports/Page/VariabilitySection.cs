using Holter.Reports.Rhythm;
using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Holter.Reports.Page;

/// <summary>The HRV figures, the Poincaré plot and the spectrum.</summary>
internal static class VariabilitySection
{
    private const double SideMm = 58;
    private const int CellsASide = 75;

    private static readonly OxyThickness Margins = new(52, 6, 8, 34);
    private static readonly string[] Shades = ["#6BA3D6", "#3578B5", "#0D3C68"];

    public static void Write(Html html, Report report)
    {
        Variability hrv = report.Total.Hrv;
        html.Add($"<h2>Heart-rate variability</h2>");
        if (hrv.SdnnMs is null)
        {
            html.Add($"<p class=absent><b>Withheld.</b> {hrv.Withheld[0]} Single hours may still have figures below.</p>");
            return;
        }

        using (html.Open("div", $"class=beside"))
        {
            Figures(html, hrv, hrv.Spectrum);
            if (hrv.RmssdMs is not null)
            {
                Poincare(html, [.. report.Sinus.Pairs(report.Log.Span)]);
            }

            if (hrv.Spectrum is { } spectrum)
            {
                Spectrum(html, spectrum);
            }
        }

        string windows = hrv.Spectrum is { } known
            ? $"Powers are the mean of {Words.Count(known.WindowCount, "window")} of {Words.RoundDuration(1 / known.StepHz)}. "
            : "";
        html.Note($"From {Words.Count(hrv.IntervalCount, "NN interval")} between sinus beats; {hrv.OddCount:N0} odd ones "
            + $"are left out. {windows}{string.Join(' ', hrv.Withheld)} Compare only recordings of like length. "
            + "In a paced rhythm these figures mean nothing.");
    }

    private static void Figures(Html html, Variability hrv, IntervalSpectrum? spectrum)
    {
        using (html.Open("table", $"class=facts"))
        {
            html.Fact("Mean NN", Words.Figure(hrv.MeanMs, "ms"));
            html.Fact("SDNN", Words.Figure(hrv.SdnnMs, "ms", 1));
            html.Fact("SDANN", Words.Figure(hrv.SdannMs, "ms", 1));
            html.Fact("Triangular index", Words.Figure(hrv.TriangularIndex, "", 1));
            html.Fact("RMSSD", Words.Figure(hrv.RmssdMs, "ms", 1));
            html.Fact("pNN50", Words.Figure(hrv.Pnn50Percent, "%", 1));
            html.Fact("SD1", Words.Figure(hrv.Sd1Ms, "ms", 1));
            html.Fact("SD2", Words.Figure(hrv.Sd2Ms, "ms", 1));
            html.Fact("Total power", Words.Figure(spectrum?.TotalMs2, "ms²"));
            html.Fact("VLF", Words.Figure(spectrum?.VlfMs2, "ms²"));
            html.Fact("LF", Words.Figure(spectrum?.LfMs2, "ms²"));
            html.Fact("HF", Words.Figure(spectrum?.HfMs2, "ms²"));
            html.Fact("LF/HF", Words.Figure(spectrum?.LfOverHf, "", 2));
        }
    }

    private static void Poincare(Html html, (double Ms, double NextMs)[] pairs)
    {
        double low = (Math.Floor(pairs.Min(pair => Math.Min(pair.Ms, pair.NextMs)) / 100) * 100) - 50;
        double high = (Math.Ceiling(pairs.Max(pair => Math.Max(pair.Ms, pair.NextMs)) / 100) * 100) + 50;
        PlotModel chart = Chart.New(
            Margins,
            Chart.Axis(AxisPosition.Bottom, "NN, ms", low, high),
            Chart.Axis(AxisPosition.Left, "Next NN, ms", low, high));
        chart.Annotations.Add(new LineAnnotation { Slope = 1, Color = Chart.Area, Layer = AnnotationLayer.BelowSeries });

        // One dot for each cell that holds a pair, darker where more fall: a day has 100,000 pairs.
        double Snap(double ms) => Math.Round(ms * CellsASide / (high - low)) * (high - low) / CellsASide;
        var cells = pairs.CountBy(pair => (X: Snap(pair.Ms), Y: Snap(pair.NextMs))).ToList();
        double[] counts = [.. cells.Select(cell => cell.Value)];
        double[] limits = [counts.Quantile(1 / 3.0), counts.Quantile(2 / 3.0)];
        foreach (var shade in cells.GroupBy(cell => limits.Count(limit => cell.Value > limit)).OrderBy(shade => shade.Key))
        {
            var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 1.2, MarkerStrokeThickness = 0 };
            dots.MarkerFill = OxyColor.Parse(Shades[shade.Key]);
            dots.Points.AddRange(shade.Select(cell => new ScatterPoint(cell.Key.X, cell.Key.Y)));
            chart.Series.Add(dots);
        }

        html.Draw(chart, "poincare", SideMm, SideMm, "Poincaré plot");
    }

    private static void Spectrum(Html html, IntervalSpectrum spectrum)
    {
        // Power below the LF band can dwarf the rest, and is not drawn.
        var curve = new AreaSeries { Color = Chart.Line, Color2 = Chart.Area, Fill = Chart.Area, StrokeThickness = 1.3 };
        curve.Points.AddRange(spectrum.Density.Select((density, bin) => new DataPoint(bin * spectrum.StepHz, density / 1000))
            .Where(bin => bin.X is >= IntervalSpectrum.LfFromHz and <= IntervalSpectrum.HfToHz));
        PlotModel chart = Chart.New(
            Margins,
            Chart.Axis(AxisPosition.Bottom, "Hz", 0, IntervalSpectrum.HfToHz),
            Chart.Axis(AxisPosition.Left, "1000 ms²/Hz", 0, Math.Max(0.1, curve.Points.Max(bin => bin.Y) * 1.15)));
        chart.Series.Add(curve);
        chart.Annotations.Add(Band("LF", IntervalSpectrum.LfFromHz, IntervalSpectrum.HfFromHz, Chart.Wash));
        chart.Annotations.Add(Band("HF", IntervalSpectrum.HfFromHz, IntervalSpectrum.HfToHz, OxyColors.Transparent));
        html.Draw(chart, "spectrum", SideMm, SideMm, "Spectrum of the NN intervals");

        RectangleAnnotation Band(string name, double fromHz, double toHz, OxyColor fill) => new()
        {
            Text = name,
            TextPosition = new DataPoint((fromHz + toHz) / 2, 0.95 * chart.Axes[1].Maximum),
            MinimumX = fromHz,
            MaximumX = toHz,
            Fill = fill,
            Layer = AnnotationLayer.BelowAxes,
        };
    }
}
