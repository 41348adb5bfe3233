namespace NanoHolter.Analysis.Detection;

/// <summary>A possible beat that has been scored.</summary>
internal sealed class Candidate
{
    /// <summary>Scales a margin into the range of a feature.</summary>
    public const int MarginPerFeatureUnit = 16;

    /// <summary>The snapped mark, as an index into the history.</summary>
    public long Index;

    /// <summary>The height of its steepest edge, in microvolts.</summary>
    public int Strength;

    /// <summary>The log-odds that it is a beat, in units of 1 / <see cref="Trees.TreeTable.MarginOne"/>.</summary>
    public int Margin;

    /// <summary>With the nearest template.</summary>
    public int Correlation;

    public int DominantCorrelation;
}
