namespace Holter.Scoring;

/// <summary>Gross counts. The figures are percentages, and NaN where nothing was counted.</summary>
internal readonly record struct MatchCounts(long TruePositives, long FalsePositives, long FalseNegatives)
{
    public long ReferenceCount => TruePositives + FalseNegatives;

    public double Sensitivity => 100.0 * TruePositives / ReferenceCount;

    public double Ppv => 100.0 * TruePositives / (TruePositives + FalsePositives);

    public double F1 => 200.0 * TruePositives / ((2 * TruePositives) + FalsePositives + FalseNegatives);

    public static MatchCounts operator +(MatchCounts a, MatchCounts b) =>
        new(a.TruePositives + b.TruePositives, a.FalsePositives + b.FalsePositives, a.FalseNegatives + b.FalseNegatives);

    /// <summary>Counts items by whether each is in the reference, and whether it was reported.</summary>
    public static MatchCounts Of<T>(IEnumerable<T> items, Func<T, bool> isReference, Func<T, bool> isReported) =>
        items.Aggregate(default(MatchCounts), (sum, item) => sum + (isReference(item), isReported(item)) switch
        {
            (true, true) => new MatchCounts(1, 0, 0),
            (false, true) => new MatchCounts(0, 1, 0),
            (true, false) => new MatchCounts(0, 0, 1),
            _ => default,
        });
}
