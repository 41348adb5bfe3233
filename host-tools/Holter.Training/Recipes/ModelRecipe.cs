namespace Holter.Training;

/// <summary>The recipe of a tree table.</summary>
internal abstract class ModelRecipe : Recipe
{
    /// <summary>
    /// Gathers rows with the firmware's own code, and returns what <see cref="TrainingRun.Fit"/> makes of them.
    /// </summary>
    public abstract TreeModel Train(TrainingRun run);

    /// <summary>The group that a feature is counted in when importance is shown, or null where the model has no groups.</summary>
    public virtual string? GroupOf(int feature) => null;
}
