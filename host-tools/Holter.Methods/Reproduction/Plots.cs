using Holter.Signals;
using NanoHolter.Analysis;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Holter.Methods;

/// <summary>The few kinds of plot that the papers have.</summary>
internal static class Plots
{
    // The palette of Okabe and Ito, which colour-blind readers can tell apart.
    private static readonly OxyColor[] Colours =
        Array.ConvertAll(["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"], OxyColor.Parse);

    public static PlotModel New(string title, string xTitle, string yTitle) => new()
    {
        Title = title,
        TitleFontSize = 14,
        DefaultFont = "Arial",
        Background = OxyColors.White,

        // Without a font to measure, OxyPlot takes the legend to be narrower than a browser draws it.
        Padding = new OxyThickness(8, 8, 56, 8),
        DefaultColors = Colours,
        Legends =
        {
            new Legend { LegendPlacement = LegendPlacement.Outside, LegendLineSpacing = 6 },
        },
        Axes =
        {
            new LinearAxis { Position = AxisPosition.Bottom, Title = xTitle, AxisTitleDistance = 12 },
            new LinearAxis { Position = AxisPosition.Left, Title = yTitle, AxisTitleDistance = 16 },
        },
    };

    public static PlotModel Line(this PlotModel plot, string name, IEnumerable<(double X, double Y)> points)
    {
        var line = new LineSeries { Title = name, StrokeThickness = 1.2 };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        plot.Series.Add(line);
        return plot;
    }

    public static PlotModel Dots(this PlotModel plot, string name, IEnumerable<(double X, double Y)> points, double size = 4)
    {
        var dots = new ScatterSeries { Title = name, MarkerType = MarkerType.Circle, MarkerSize = size };
        dots.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        plot.Series.Add(dots);
        return plot;
    }

    /// <summary>A stretch of a signal, from one time to another.</summary>
    public static PlotModel Trace(this PlotModel plot, string name, Signal signal, (double From, double To) seconds) =>
        plot.Line(name, signal.Values.Select((value, i) => (X: signal.Seconds(i), Y: value))
            .Where(point => point.X >= seconds.From && point.X <= seconds.To));

    /// <summary>Dots on a signal, at those of the times that lie in the stretch.</summary>
    public static PlotModel Marks(
        this PlotModel plot, string name, Signal signal, (double From, double To) seconds, IEnumerable<double> times) =>
        plot.Dots(name, times.Where(time => time >= seconds.From && time <= seconds.To)
            .Select(time => (time, signal[Math.Min(signal.Samples(1000 * time), signal.Length - 1)])));

    /// <summary>A signal with the R peaks, and the other peaks that the beats have.</summary>
    public static PlotModel Waves(string title, string unit, Signal signal, IReadOnlyList<BeatRow> beats)
    {
        (double, double) whole = (0, signal.Seconds(signal.Length));
        PlotModel plot = New(title, "s", unit).Trace("ECG", signal, whole)
            .Marks("R", signal, whole, beats.Select(beat => beat.TimeSeconds));
        foreach (WavePoint point in (WavePoint[])[WavePoint.PPeak, WavePoint.TPeak, WavePoint.QPeak, WavePoint.SPeak])
        {
            double[] times = [.. beats.Select(beat => beat.Waves[point]).OfType<double>()];
            plot.Marks(times.Length > 0 ? point.ToString()[..1] : "", signal, whole, times);
        }

        return plot;
    }
}
