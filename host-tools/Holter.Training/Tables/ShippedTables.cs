using NanoHolter.Analysis.Trees;

namespace Holter.Training;

/// <summary>The tables compiled into this build of the firmware.</summary>
internal static class ShippedTables
{
    /// <summary>Null until the model has been exported and built for the first time.</summary>
    public static short[]? Find(string modelName) =>
        typeof(TreeTable).Assembly.GetType($"{TableSource.Namespace}.{TableSource.ClassName(modelName)}")
            ?.GetField("Words")?.GetValue(null) as short[];
}
