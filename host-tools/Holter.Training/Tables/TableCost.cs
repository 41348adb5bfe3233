using NanoHolter.Analysis.Trees;

namespace Holter.Training;

/// <summary>What a table costs the device.</summary>
internal static class TableCost
{
    // The IL of TreeTable.Margin in a Release build, with a pacer that does nothing.
    private const int InstructionsPerCall = 72;
    private const int InstructionsPerPause = 25;
    private const int InstructionsPerTree = 32;
    private const int InstructionsPerLevel = 23;

    /// <summary>The IL instructions of one scoring that walks every tree.</summary>
    public static int Instructions(short[] words)
    {
        int depth = TreeTableBuilder.Depth(words);
        int trees = TreeTableBuilder.TreeCount(words);
        int treesPerPause = Math.Max(1, TreeTable.LevelsBetweenPolls / depth);
        int pauses = (trees + treesPerPause - 1) / treesPerPause;
        int instructionsPerWalk = InstructionsPerTree + (depth * InstructionsPerLevel);
        return InstructionsPerCall + (pauses * InstructionsPerPause) + (trees * instructionsPerWalk);
    }

    public static string Size(short[] words) =>
        $"{TreeTableBuilder.TreeCount(words)} trees of depth {TreeTableBuilder.Depth(words)}";

    public static string Describe(short[] words) =>
        $"{Size(words)}, {words.Length * sizeof(short)} bytes " +
        $"of flash and of heap, about {Instructions(words)} IL instructions a scoring, checksum {TableSource.Checksum(words):X8}";
}
