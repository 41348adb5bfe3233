using Holter.Signals;
using NanoHolter.Analysis.Trees;

namespace Holter.Training;

/// <summary>
/// Lays a model out as the words of a <see cref="TreeTable"/>. For integer features every tree takes XGBoost's own path;
/// each leaf is rounded to a byte, whose range is that of the model's largest leaf.
/// </summary>
internal static class TreeTableBuilder
{
    /// <summary>
    /// nanoFramework keeps all array initialisers of an assembly in a table with 16-bit offsets, which wrap silently.
    /// </summary>
    public const int AssemblyTableBytes = ushort.MaxValue;

    /// <summary>The assembly's signatures and small arrays lie in that table too.</summary>
    public const int ReservedBytes = 8192;

    /// <param name="model">What to convert.</param>
    /// <param name="deviceFeatures">The features in the order in which the firmware passes them.</param>
    /// <param name="otherTableBytes">The size of the other tables in the same assembly.</param>
    /// <param name="columnNames">Names for the model's columns, in place of its own.</param>
    public static short[] Build(
        TreeModel model, IReadOnlyList<string> deviceFeatures, int otherTableBytes = 0, IReadOnlyList<string>? columnNames = null)
    {
        int[] deviceIndexOf = MapFeatures(model, [.. deviceFeatures], columnNames ?? model.FeatureNames);
        int depth = Math.Max(1, model.Depth);
        bool isWide = model.Trees.SelectMany(tree => tree.Nodes)
            .Any(node => !node.IsLeaf && deviceIndexOf[node.Feature] >= TreeTable.NarrowFeatures);
        CheckSize(model.Trees.Length, depth, isWide, otherTableBytes);

        int firstLeaf = 1 << depth;
        int layout = isWide ? depth + TreeTable.WideFlag : depth;
        int treeLength = TreeTable.TreeLength(layout);
        int leafUnit = LeafUnit(model);
        short[] words = new short[TreeTable.HeaderLength + (model.Trees.Length * treeLength)];
        words[0] = (short)layout;
        words[1] = MarginWord(model.BaseMargin, "base margin");
        words[2] = (short)leafUnit;
        for (int i = 0; i < model.Trees.Length; i++)
        {
            Place(model.Trees[i].Nodes, 0, TreeTable.HeaderLength - 1 + (i * treeLength), 1);
        }

        return words;

        void Place(TreeNode[] nodes, int id, int beforeRoot, int position)
        {
            TreeNode node = nodes[id];
            if (position >= firstLeaf)
            {
                byte counts = (byte)(sbyte)Math.Round((double)node.Value * TreeTable.MarginOne / leafUnit);
                words[beforeRoot + ((firstLeaf + position) / 2)] |= (short)(counts << (8 * (position % 2)));
                return;
            }

            // A leaf above the last level becomes a split whose two sides are alike.
            int feature = node.IsLeaf ? 0 : deviceIndexOf[node.Feature];
            short threshold = node.IsLeaf ? (short)0 : Threshold(node.Value, deviceFeatures[feature]);
            words[beforeRoot + position] = (short)(isWide ? feature : (threshold << TreeTable.FeatureBits) + feature);
            if (isWide)
            {
                words[beforeRoot + position + treeLength - firstLeaf + 1] = threshold;
            }

            Place(nodes, node.IsLeaf ? id : node.Left, beforeRoot, 2 * position);
            Place(nodes, node.IsLeaf ? id : node.Left + 1, beforeRoot, (2 * position) + 1);
        }
    }

    /// <summary>Whether a model's columns have no names, or only the numbers that XGBoost gives them.</summary>
    public static bool AreUnnamed(IEnumerable<string> names) =>
        names.Select((name, i) => name == $"f{i}" || name == $"{i}").All(isPlaceholder => isPlaceholder);

    public static int Depth(short[] words) => words[0] % TreeTable.WideFlag;

    public static int TreeCount(short[] words) => (words.Length - TreeTable.HeaderLength) / TreeTable.TreeLength(words[0]);

    private static int LeafUnit(TreeModel model)
    {
        int largest = model.Trees.SelectMany(tree => tree.Nodes).Where(node => node.IsLeaf)
            .Select(leaf => Math.Abs((int)MarginWord(leaf.Value, "leaf"))).DefaultIfEmpty().Max();
        return (largest / sbyte.MaxValue) + 1;
    }

    private static int[] MapFeatures(TreeModel model, string[] deviceFeatures, IReadOnlyList<string> names)
    {
        string known = string.Join(", ", deviceFeatures);
        if (AreUnnamed(names))
        {
            names = model.FeatureCount == deviceFeatures.Length ? deviceFeatures : throw new HolterException(
                $"The model has {model.FeatureCount} unnamed features and the firmware computes {deviceFeatures.Length}. " +
                $"Name its columns with {Setting.FeatureNames}, from: {known}.");
        }

        if (names.Count != model.FeatureCount)
        {
            throw new HolterException(
                $"{Setting.FeatureNames} has {names.Count} names for the model's {model.FeatureCount} columns. Name each.");
        }

        if (names.CountBy(name => name).FirstOrDefault(group => group.Value > 1).Key is { } repeated)
        {
            throw new HolterException($"The feature {Excerpt.Of(repeated)} is named twice. Give each column its own name.");
        }

        if (names.Except(deviceFeatures).FirstOrDefault() is { } unknown)
        {
            throw new HolterException($"The firmware does not compute the feature {Excerpt.Of(unknown)}. Train on: {known}.");
        }

        return [.. names.Select(name => Array.IndexOf(deviceFeatures, name))];
    }

    private static void CheckSize(int trees, int depth, bool isWide, int otherTableBytes)
    {
        double splits = Math.Pow(2, depth) - 1;
        double bytes = sizeof(short) * (TreeTable.HeaderLength + (trees * (((isWide ? 2 : 1) * splits) + ((splits + 1) / 2))));
        int free = AssemblyTableBytes - ReservedBytes - otherTableBytes;
        if (bytes > free)
        {
            throw new HolterException(
                $"{trees} trees of depth {depth} take {bytes:G10} bytes and would overflow the assembly's 64 KB table, " +
                $"which has {free} bytes free beside {otherTableBytes} of other models. Train fewer or shallower trees.");
        }
    }

    private static short Threshold(float condition, string feature)
    {
        // XGBoost leads right from the condition on. For integers that is: above the last integer below it.
        double threshold = Math.Ceiling(condition) - 1;
        return Math.Abs(threshold) <= TreeTable.FeatureLimit
            ? (short)threshold
            : throw new HolterException(
                $"The model splits '{feature}' at {condition}, and thresholds end at ±{TreeTable.FeatureLimit}. " +
                "Clamp the features to that range and train again.");
    }

    private static short MarginWord(float margin, string what)
    {
        double word = Math.Round((double)margin * TreeTable.MarginOne);
        return Math.Abs(word) <= short.MaxValue ? (short)word : throw new HolterException(
            $"The model has a {what} of {margin}, and a table's values end at ±{(short.MaxValue + 1) / TreeTable.MarginOne}. " +
            "Lower the learning rate, or scale the labels down.");
    }
}
