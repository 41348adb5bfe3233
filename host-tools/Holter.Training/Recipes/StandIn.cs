using NanoHolter.Analysis.Trees;

namespace Holter.Training;

/// <summary>Takes a model's place in the firmware, so that a recipe sees the features that the firmware computes.</summary>
internal sealed class StandIn(Func<int[], int> margin) : IClassifier
{
    public int Margin(int[] features) => margin(features);
}
