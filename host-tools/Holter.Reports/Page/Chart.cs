using OxyPlot;
using OxyPlot.Axes;

namespace Holter.Reports.Page;

/// <summary>The look that the report's charts share. Sizes are in CSS pixels unless they name another unit.</summary>
internal static class Chart
{
    public static readonly OxyColor Line = OxyColor.Parse("#14558F");
    public static readonly OxyColor Area = OxyColor.Parse("#BCD5EC");
    public static readonly OxyColor Wash = OxyColor.Parse("#F2F5F8");

    private const double PixelsPerMm = 96 / 25.4;

    private static readonly OxyColor Rule = OxyColor.Parse("#D9DFE5");

    // The margins are fixed, because OxyPlot cannot measure the browser's font.
    public static PlotModel New(OxyThickness margins, params Axis[] axes)
    {
        var model = new PlotModel { PlotMargins = margins, Padding = new(0), PlotAreaBorderThickness = new(0) };
        (model.DefaultFontSize, model.TextColor) = (9.5, OxyColor.Parse("#5D6975"));
        Array.ForEach(axes, model.Axes.Add);
        return model;
    }

    public static LinearAxis Axis(AxisPosition position, string? title, double low, double high) => new()
    {
        Position = position,
        Title = title,
        Minimum = low,
        Maximum = high,
        IntervalLength = 32,
        TickStyle = TickStyle.None,
        AxisTitleDistance = position == AxisPosition.Left ? 16 : 6,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = Rule,
        MajorGridlineThickness = 0.6,
    };

    /// <param name="name">Unique on the page.</param>
    public static void Draw(this Html html, PlotModel model, string name, double widthMm, double heightMm, string label)
    {
        using (html.Open("div", $"class=\"chart {name}\" role=img aria-label=\"{label}\""))
        {
            // Every export numbers its clip paths from 1, and a page has one set of ids.
            string svg = SvgExporter.ExportToString(model, widthMm * PixelsPerMm, heightMm * PixelsPerMm, isDocument: false);
            html.Svg(svg.Replace("id=\"clipPath", $"id=\"{name}").Replace("#clipPath", $"#{name}"));
        }
    }
}
