namespace Holter.Training;

/// <summary>How one of the device's models is made. <see cref="ModelRecipes"/> lists them.</summary>
internal abstract class Recipe
{
    /// <summary>Lower-case words joined by hyphens. It names the JSON file and the generated class.</summary>
    public abstract string Name { get; }

    /// <summary>In the order in which the firmware's table takes them.</summary>
    public abstract IReadOnlyList<string> FeatureNames { get; }

    /// <summary>Raise it when a feature changes its meaning or scale, so that older models are refused.</summary>
    public virtual int FeatureSetVersion => 1;

    public virtual string Objective => Objectives.Logistic;
}
