namespace NanoHolter.Analysis.Trees;

/// <summary>A yes-or-no model, as a stage gets it from <see cref="ModelSource"/>.</summary>
internal interface IClassifier
{
    /// <summary>
    /// The log-odds of "yes", in units of 1 / <see cref="TreeTable.MarginOne"/>. A table ignores <paramref name="sampleIndex"/>,
    /// the place that the features describe. Training uses it to look up the true answer.
    /// </summary>
    int Margin(int[] features, long sampleIndex);
}
