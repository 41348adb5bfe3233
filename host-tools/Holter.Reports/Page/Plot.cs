using System.Text;

namespace Holter.Reports.Page;

/// <summary>Maps values to millimetres on the page.</summary>
internal readonly record struct Scale(double Low, double High, double LowMm, double HighMm)
{
    public double Mm(double value) => double.Lerp(LowMm, HighMm, (value - Low) / (High - Low));
}

/// <summary>The parts that the drawings on ECG paper share. Every drawing's unit is the millimetre.</summary>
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
