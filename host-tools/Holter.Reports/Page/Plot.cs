using System.Text;

namespace Holter.Reports.Page;

/// <summary>Maps values to millimetres on the page.</summary>
internal readonly record struct Scale(double Low, double High, double LowMm, double HighMm)
{
    public double Mm(double value) => double.Lerp(LowMm, HighMm, (value - Low) / (High - Low));

    /// <summary>A step of 1, 2 or 5 times a power of ten that cuts the range into at most so many parts.</summary>
    public IEnumerable<double> Ticks(int mostParts)
    {
        double least = (High - Low) / mostParts;
        double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = decade * (least / decade) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        for (double tick = Math.Ceiling(Low / step); tick * step <= High + (step / 1000); tick++)
        {
            yield return tick * step;
        }
    }
}

/// <summary>The parts that the charts share. Every drawing's unit is the millimetre.</summary>
internal static class Plot
{
    /// <summary>The width of the printed page between its margins.</summary>
    public const double PageMm = 185;

    public static Html.Closer Drawing(this Html html, string name, double widthMm, double heightMm, string label) => html.Open(
        "svg",
        $"""
        class="{name}" role="img" aria-label="{label}"
        width="{widthMm}mm" height="{heightMm}mm" viewBox="0 0 {widthMm} {heightMm}"
        """);

    public static void Path(this Html html, string style, string data) => html.Add($"""<path class="{style}" d="{data}"/>""");

    public static void Text(this Html html, string style, double x, double y, string text) =>
        html.Add($"""<text class="{style}" x="{x}" y="{y}">{text}</text>""");

    /// <summary>Path data of a rectangle.</summary>
    public static string Block(double left, double right, double top, double bottom) =>
        $"M{left:0.##} {top:0.##}H{right:0.##}V{bottom:0.##}H{left:0.##}z";

    /// <summary>Grid lines across a chart, labelled on its left.</summary>
    public static void Levels(this Html html, Scale x, Scale y, int mostParts)
    {
        foreach (double level in y.Ticks(mostParts))
        {
            html.Path("grid", Line([(x.LowMm, y.Mm(level)), (x.HighMm, y.Mm(level))]));
            html.Text("end", x.LowMm - 1.2, y.Mm(level) + 0.8, $"{level:0.###}");
        }
    }

    /// <summary>An upright grid line, labelled below the chart.</summary>
    public static void Upright(this Html html, double xMm, Scale y, string label)
    {
        html.Path("grid", Line([(xMm, y.HighMm), (xMm, y.LowMm + 0.8)]));
        html.Text("middle", xMm, y.LowMm + 3.6, label);
    }

    /// <summary>Path data through points, broken where one is NaN. A lone point draws as a dot.</summary>
    public static string Line(IEnumerable<(double X, double Y)> points)
    {
        var data = new StringBuilder();
        bool isDrawing = false;
        foreach ((double x, double y) in points)
        {
            if (double.IsFinite(y))
            {
                data.Append(isDrawing ? $"L{x:0.##} {y:0.##}" : $"M{x:0.##} {y:0.##}h0");
            }

            isDrawing = double.IsFinite(y);
        }

        return data.ToString();
    }
}
