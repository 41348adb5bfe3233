using MathNet.Numerics.Statistics;
using OxyPlot;

namespace Holter.Methods;

/// <summary>One result of a reproduction.</summary>
internal abstract record Finding;

/// <summary>What was reduced or read differently, or why a figure differs.</summary>
internal sealed record Note(string Text) : Finding;

internal sealed record Table(string Title, string[] Header, IEnumerable<string[]> Rows) : Finding
{
    public static string Cell(double value, int decimals) => double.IsFinite(value) ? value.ToString($"F{decimals}", null) : "-";

    /// <summary>Our figure, and the paper's in brackets where it has one.</summary>
    public static string Cell(double value, int decimals, double? published) =>
        Beside(Cell(value, decimals), published, decimals);

    /// <summary>Mean ± SD of the values that are defined.</summary>
    public static string Spread(IEnumerable<double> values, int decimals, double? published = null)
    {
        double[] defined = [.. values.Where(double.IsFinite)];
        string mean = Cell(defined.Mean(), decimals);
        return Beside(defined.Length > 1 ? $"{mean}±{Cell(defined.StandardDeviation(), decimals)}" : mean, published, decimals);
    }

    private static string Beside(string ours, double? published, int decimals) =>
        published is double figure ? $"{ours} [{Cell(figure, decimals)}]" : ours;
}

/// <summary>A plot, and the name of its file without an extension.</summary>
internal sealed record Figure(string Name, PlotModel Plot, int Width = 960, int Height = 420) : Finding
{
    public string Svg => SvgExporter.ExportToString(Plot, Width, Height, isDocument: true);
}
