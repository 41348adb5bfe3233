namespace NanoHolter.Analysis.Detection;

/// <summary>A possible beat that has been scored.</summary>
internal sealed class Candidate
{
    /// <summary>Scales a margin into the range of a feature.</summary>
    public const int MarginPerFeatureUnit = 16;

    /// <summary>The snapped mark, as an index into the history.</summary>
    public long Index;

    public int Strength;
    public int Margin;

    /// <summary>To the nearest template.</summary>
    public int Likeness;
}
