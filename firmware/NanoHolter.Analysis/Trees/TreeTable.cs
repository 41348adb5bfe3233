namespace NanoHolter.Analysis.Trees;

/// <summary>
/// Gradient-boosted trees in one array of 16-bit words.
/// Word 0 is the depth d, word 1 the base margin and word 2 the margin of one count in a leaf.
/// Each tree is then complete, in level order: 2^d - 1 splits, and 2^d leaves as signed bytes, the left of a pair in the low one.
/// A split is <c>threshold * 32 + feature</c>, and leads right where the feature exceeds the threshold.
/// A model that reads beyond its 32nd feature has <see cref="WideFlag"/> in word 0. Its splits hold only the feature, and each
/// tree's thresholds follow its leaves.
/// </summary>
internal sealed class TreeTable : IClassifier
{
    public const int MarginOne = 1024;

    /// <summary>Once a margin is this far from zero the remaining trees almost never change the verdict.</summary>
    public const int CertainMargin = 4 * MarginOne;

    public const int HeaderLength = 3;
    public const int FeatureBits = 5;
    public const int NarrowFeatures = 1 << FeatureBits;
    public const int WideFlag = 256;

    /// <summary>Thresholds lie within plus and minus this, so features beyond it all look alike.</summary>
    public const int FeatureLimit = 1023;

    public const int LevelsBetweenPolls = 12;

    private readonly short[] _words;
    private readonly IPacer _pacer;
    private readonly int _decisiveMargin;

    /// <summary>The walk ends early once the margin is beyond plus or minus <paramref name="decisiveMargin"/>.</summary>
    public TreeTable(short[] words, IPacer pacer, int decisiveMargin = int.MaxValue)
    {
        _words = words;
        _pacer = pacer;
        _decisiveMargin = decisiveMargin;
    }

    /// <summary>The words of one tree, given word 0 of its table.</summary>
    public static int TreeLength(int layout) =>
        layout < WideFlag ? (3 << (layout - 1)) - 1 : (5 << (layout - WideFlag - 1)) - 2;

    public int Margin(int[] features, long sampleIndex = 0)
    {
        short[] words = _words;
        int depth = words[0] & (WideFlag - 1);
        int margin = words[1];
        int leafUnit = words[2];
        int firstLeaf = 1 << depth;
        int treeLength = TreeLength(words[0]);
        int toThreshold = words[0] < WideFlag ? 0 : treeLength - firstLeaf + 1;
        int wordsBetweenPolls = treeLength * (depth < LevelsBetweenPolls ? LevelsBetweenPolls / depth : 1);
        int lastWord = words.Length - 1;

        // Nodes count from 1, so that the children of n are 2n and 2n + 1.
        int beforeRoot = HeaderLength - 1;
        while (beforeRoot < lastWord && margin < _decisiveMargin && margin > -_decisiveMargin)
        {
            _pacer.KeepSampling();
            int nextPoll = beforeRoot + wordsBetweenPolls < lastWord ? beforeRoot + wordsBetweenPolls : lastWord;
            do
            {
                int node = 1;
                if (toThreshold == 0)
                {
                    do
                    {
                        int split = words[beforeRoot + node];
                        node += node + (features[split & (NarrowFeatures - 1)] > split >> FeatureBits ? 1 : 0);
                    }
                    while (node < firstLeaf);
                }
                else
                {
                    do
                    {
                        node += node + (features[words[beforeRoot + node]] > words[beforeRoot + node + toThreshold] ? 1 : 0);
                    }
                    while (node < firstLeaf);
                }

                margin += leafUnit * (sbyte)(words[beforeRoot + ((firstLeaf + node) >> 1)] >> ((node & 1) << 3));
                beforeRoot += treeLength;
            }
            while (beforeRoot < nextPoll);
        }

        _pacer.KeepSampling();
        return margin;
    }
}
