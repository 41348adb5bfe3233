namespace NanoHolter.Analysis.Trees;

/// <summary>What a stage asks of a model. Training stands in for it to see the firmware's own features.</summary>
internal interface IClassifier
{
    /// <summary>The log-odds of "yes", in units of 1 / <see cref="TreeTable.MarginOne"/>.</summary>
    int Margin(int[] features);
}
