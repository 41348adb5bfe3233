namespace Holter.Training.Linear;

/// <summary>A wave's features, and the true times of its onset and offset from its peak where those are known.</summary>
internal sealed record LinearRow(double[] Features, double? OnsetMs, double? OffsetMs, double Weight);

/// <summary>The recipe of a linear table of onsets and offsets.</summary>
internal abstract class LinearRecipe : Recipe
{
    /// <summary>Gathers the rows to fit, with the firmware's own code.</summary>
    public abstract IReadOnlyList<LinearRow> Rows(TrainingRun run);
}
