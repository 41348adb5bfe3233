using Holter.Signals;
using Holter.Training.Beats;
using Holter.Training.Rhythm;
using Holter.Training.Ventricular;
using Holter.Training.Waves;

namespace Holter.Training;

internal static class ModelRecipes
{
    /// <summary>Every model of the device, in the order of training: a recipe may use the tables before it.</summary>
    public static IReadOnlyList<Recipe> InTrainingOrder { get; } =
    [
        BeatRecipe.Candidate,
        BeatRecipe.Review,
        new VentricularRecipe(),
        new TachyarrhythmiaRecipe(),
        .. WaveRecipes.InTrainingOrder,
        AfRecipe.Intervals,
        AfRecipe.Waves,
        new SupraventricularRecipe(),
    ];

    /// <summary>Those that are XGBoost's trees.</summary>
    public static IReadOnlyList<ModelRecipe> All { get; } = [.. InTrainingOrder.OfType<ModelRecipe>()];

    public static ModelRecipe Named(string name) =>
        All.FirstOrDefault(recipe => recipe.Name == name) ?? throw new HolterException(
            $"The device has no tree model {Excerpt.Of(name)}. Choose from: {string.Join(", ", All.Select(each => each.Name))}.");
}
