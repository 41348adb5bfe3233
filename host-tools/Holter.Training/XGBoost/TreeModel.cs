using System.Text.Json.Nodes;

namespace Holter.Training;

/// <summary>An XGBoost model in managed memory, read by <see cref="TreeModelReader"/>.</summary>
internal sealed class TreeModel
{
    /// <summary>The text that the model was read from.</summary>
    public required string Json { get; init; }

    public required string Objective { get; init; }

    public required int FeatureCount { get; init; }

    /// <summary>Empty where the model was trained on unnamed columns.</summary>
    public required IReadOnlyList<string> FeatureNames { get; init; }

    public required IReadOnlyDictionary<string, string> Attributes { get; init; }

    public required float BaseMargin { get; init; }

    /// <summary>The trees up to the best round, where training stopped early.</summary>
    public required Tree[] Trees { get; init; }

    /// <summary>The trees after the best round, which are left out.</summary>
    public required int SurplusTrees { get; init; }

    public int Depth => Trees.Max(tree => tree.Depth);

    /// <summary>The log-odds, or for a regression the value. NaN is a missing feature.</summary>
    public float Margin(ReadOnlySpan<float> features)
    {
        float margin = BaseMargin;
        foreach (Tree tree in Trees)
        {
            margin += tree.Leaf(features);
        }

        return margin;
    }

    /// <summary>The same model, with these names written into its JSON.</summary>
    public TreeModel WithFeatureNames(IEnumerable<string> names)
    {
        JsonNode root = JsonNode.Parse(TreeModelReader.AsStrictJson(Json))!;
        root["learner"]!["feature_names"] = new JsonArray([.. names.Select(name => JsonValue.Create(name))]);
        return TreeModelReader.Parse(root.ToJsonString(), "The renamed model");
    }

    /// <summary>XGBoost's "total_gain" of each feature, as a share of all features'.</summary>
    public double[] TotalGainShares()
    {
        double[] gains = [.. Importance().Select(feature => feature.Splits == 0 ? 0 : feature.GainShare * feature.Splits)];
        double total = gains.Sum();
        return [.. gains.Select(gain => total > 0 ? gain / total : 0)];
    }

    /// <summary>
    /// XGBoost's "gain" (a feature's mean gain a split, as a share of all features') and "weight" (its splits).
    /// </summary>
    public (double GainShare, int Splits)[] Importance()
    {
        ILookup<int, double> gains = Trees.SelectMany(tree => tree.Nodes).Where(node => !node.IsLeaf)
            .ToLookup(node => node.Feature, node => (double)node.Gain);
        double total = gains.Sum(feature => feature.Average());
        return [.. Enumerable.Range(0, FeatureCount)
            .Select(i => (gains[i].DefaultIfEmpty().Average() / total, gains[i].Count()))];
    }
}

/// <summary>One tree. The root is node 0, and every node can be reached from it.</summary>
internal sealed record Tree(TreeNode[] Nodes, int Depth)
{
    public float Leaf(ReadOnlySpan<float> features)
    {
        ref readonly TreeNode node = ref Nodes[0];
        while (!node.IsLeaf)
        {
            float value = features[node.Feature];
            bool goesLeft = value < node.Value || (node.MissingGoesLeft && float.IsNaN(value));
            node = ref Nodes[goesLeft ? node.Left : node.Left + 1];
        }

        return node.Value;
    }
}

/// <summary>
/// A leaf with its value, or a split that leads to node <c>Left</c> below its value, and otherwise to the next.
/// </summary>
internal readonly record struct TreeNode(
    float Value, int Feature = -1, int Left = 0, bool MissingGoesLeft = false, float Gain = 0)
{
    public bool IsLeaf => Feature < 0;
}
