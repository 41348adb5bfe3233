using Holter.Signals;
using Holter.Training;
using NanoHolter.Analysis.Trees;

namespace Holter.Tests.Training;

/// <summary>Small seeded problems for the real XGBoost to learn.</summary>
internal static class TrainingSamples
{
    public static readonly string[] Features = ["a", "b", "c", "d", "e"];

    public static void NeedsXGBoost()
    {
        try
        {
            XGBoostLibrary.Require();
        }
        catch (HolterException missing)
        {
            Assert.Inconclusive($"Skipped: {missing.Message}");
        }
    }

    /// <summary>Features of very different ranges, so that thresholds fall on and between integers.</summary>
    public static TrainingSet Rows(int count, int seed, bool regression = false)
    {
        var random = new Random(seed);
        var rows = new TrainingSet(Features);
        for (int i = 0; i < count; i++)
        {
            int[] row = [random.Next(-3, 4), random.Next(-1500, 1500), random.Next(2), random.Next(-40, 0), random.Next(300)];
            double value = row[0] + (row[1] / 500.0 * row[2]) + (row[3] / 20.0) + Math.Sin(row[4] / 30.0) + random.NextDouble();
            rows.Add(row, regression ? (float)value : value > 0 ? 1 : 0, 1 + (i % 3));
        }

        return rows;
    }

    public static int[] Integers(ReadOnlySpan<float> row) => [.. row.ToArray().Select(value => (int)value)];

    /// <summary>The most by which a table's margin may differ from the model's: half a count of a byte in each tree.</summary>
    public static double Rounding(TreeModel model)
    {
        double largestLeaf = model.Trees.SelectMany(tree => tree.Nodes).Where(node => node.IsLeaf)
            .Select(leaf => Math.Abs(leaf.Value)).DefaultIfEmpty().Max();
        return 0.51 * (1 + (model.Trees.Length * (1 + (largestLeaf * TreeTable.MarginOne / sbyte.MaxValue))));
    }
}
