namespace Holter.Budget.Counting;

/// <summary>Adds up the blocks that run, by method and by stretch between two chances to read the chip.</summary>
internal sealed class Tally(Block[] blocks, Func<double> seconds)
{
    private const int ListedStretches = 8;
    private const int MethodsInAStretch = 4;

    private readonly long[] _runs = new long[blocks.Length];
    private readonly Dictionary<(int From, int To), Stretch> _longest = [];
    private readonly List<int> _stretch = [];
    private int _stretchInstructions;
    private int _from = -1;

    public void Add(int index)
    {
        Block block = blocks[index];
        _runs[index]++;
        _stretch.Add(index);
        _stretchInstructions += block.Instructions;
        if (block.PacingSite is not null)
        {
            EndStretch(index);
        }
    }

    /// <summary>Ends the stretch after the given block, or at no particular one for -1.</summary>
    public void EndStretch(int to)
    {
        if (_stretchInstructions > (_longest.GetValueOrDefault((_from, to))?.Instructions ?? 0))
        {
            _longest[(_from, to)] = new Stretch(_stretchInstructions, Site(_from), Site(to), seconds(), MainMethods());
        }

        _from = to;
        _stretchInstructions = 0;
        _stretch.Clear();
    }

    public Stretch[] LongestStretches() => [.. _longest.Values.OrderByDescending(stretch => stretch.Instructions).Take(ListedStretches)];

    public MethodCost[] Methods() =>
    [
        .. blocks.Zip(_runs, (block, runs) => (Block: block, Runs: runs))
            .Where(entry => entry.Runs > 0)
            .GroupBy(entry => (entry.Block.Stage, entry.Block.Method))
            .Select(method => new MethodCost(
                method.Key.Stage,
                method.Key.Method,
                method.Sum(entry => entry.Runs * entry.Block.Instructions),
                method.Sum(entry => entry.Runs * entry.Block.Allocations)))
            .OrderByDescending(method => method.Instructions),
    ];

    private string Site(int block) => block < 0 ? "the loop" : blocks[block].PacingSite!;

    private string MainMethods() => string.Join(", ", _stretch
        .AggregateBy(block => blocks[block].Method, 0, (sum, block) => sum + blocks[block].Instructions)
        .OrderByDescending(method => method.Value)
        .Take(MethodsInAStretch)
        .Select(method => $"{method.Key} {method.Value}"));
}
