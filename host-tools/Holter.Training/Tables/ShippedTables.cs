using NanoHolter.Analysis.Trees;

namespace Holter.Training;

/// <summary>The tables compiled into this build of the firmware.</summary>
internal static class ShippedTables
{
    private static readonly Dictionary<short[], string> Names = ModelRecipes.InTrainingOrder
        .Where(recipe => Find(recipe.Name) is not null).ToDictionary(recipe => Find(recipe.Name)!, recipe => recipe.Name);

    /// <summary>The name of the model whose compiled array this is.</summary>
    public static string NameOf(short[] words) => Names[words];

    /// <summary>Null until the model has been exported and built for the first time.</summary>
    public static short[]? Find(string modelName) =>
        typeof(TreeTable).Assembly.GetType($"{TableSource.Namespace}.{TableSource.ClassName(modelName)}")
            ?.GetField("Words")?.GetValue(null) as short[];
}
