using System.Numerics;
using System.Runtime.InteropServices;
using Holter.Training;
using MathNet.Numerics;

namespace Holter.Methods;

/// <summary>
/// XGBoost, with the classes balanced. Every sample of a recording meets hundreds of trees, so each tree is evaluated for a
/// block of rows at once: both sides of every split, and a vector select between them.
/// </summary>
internal sealed class BoostedTrees(TreeModel model) : ISampleClassifier
{
    private readonly int _depth = model.Depth;

    public TreeModel Model => model;

    public static BoostedTrees Fit(TrainingSet rows, BoosterSettings settings)
    {
        (double background, double peaks) = rows.ClassWeights();
        using var booster =
            Booster.Train(rows, settings with { Parameters = [("scale_pos_weight", background / peaks), ("base_score", 0.5)] });
        return new BoostedTrees(booster.ToModel());
    }

    public void Score(ReadOnlySpan<float> rows, Span<double> scores)
    {
        int vectors = (scores.Length + Vector<float>.Count - 1) / Vector<float>.Count;
        Vector<float>[][] Arrays(int count) => [.. Enumerable.Range(0, count).Select(_ => new Vector<float>[vectors])];

        Vector<float>[][] columns = Arrays(model.FeatureCount);
        for (int feature = 0; feature < columns.Length; feature++)
        {
            Span<float> column = MemoryMarshal.Cast<Vector<float>, float>(columns[feature].AsSpan());
            for (int row = 0; row < scores.Length; row++)
            {
                column[row] = rows[(row * columns.Length) + feature];
            }
        }

        Vector<float>[][] leaves = Arrays(_depth + 1);
        var sums = new Vector<float>[vectors];
        foreach (Tree tree in model.Trees)
        {
            Evaluate(tree.Nodes, 0, columns, leaves);
            Vector<float>[] reached = leaves[0];
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += reached[i];
            }
        }

        ReadOnlySpan<float> margins = MemoryMarshal.Cast<Vector<float>, float>(sums.AsSpan());
        for (int row = 0; row < scores.Length; row++)
        {
            scores[row] = SpecialFunctions.Logistic(model.BaseMargin + margins[row]);
        }
    }

    /// <summary>
    /// Puts the leaf that each row reaches from a node into the first of <paramref name="leaves"/>. The rest are scratch.
    /// </summary>
    private static void Evaluate(TreeNode[] nodes, int id, Vector<float>[][] columns, ReadOnlySpan<Vector<float>[]> leaves)
    {
        TreeNode node = nodes[id];
        var value = new Vector<float>(node.Value);
        Vector<float>[] left = leaves[0];
        if (node.IsLeaf)
        {
            MemoryMarshal.Cast<Vector<float>, float>(left.AsSpan()).Fill(node.Value);
            return;
        }

        Evaluate(nodes, node.Left, columns, leaves);
        Evaluate(nodes, node.Left + 1, columns, leaves[1..]);
        Vector<float>[] right = leaves[1];
        Vector<float>[] column = columns[node.Feature];
        for (int i = 0; i < left.Length; i++)
        {
            left[i] = Vector.ConditionalSelect(Vector.LessThan(column[i], value), left[i], right[i]);
        }
    }
}
