namespace Holter.Budget.Counting;

/// <summary>Adds up the blocks that run, by method and by stretch between two chances to read the chip.</summary>
/// <param name="seconds">The present time in the recording.</param>
internal sealed class Tally(Block[] blocks, Func<double> seconds)
{
    private const int Nowhere = -1;
    private const int ListedStretches = 8;
    private const int MethodsInAStretch = 4;

    private readonly long[] _runs = new long[blocks.Length];
    private readonly Dictionary<(int From, int To), Stretch> _longest = [];
    private readonly List<int> _stretch = [];
    private int _stretchInstructions;
    private int _from = Nowhere;
    private int _latestSite = Nowhere;

    /// <summary>False while the chip is not sampling, when nothing is counted.</summary>
    public bool IsOn { get; set; } = true;

    public void Add(int index)
    {
        if (!IsOn)
        {
            _from = Nowhere;
            return;
        }

        Block block = blocks[index];
        _runs[index]++;
        _stretch.Add(index);
        _stretchInstructions += block.Instructions;
        if (block.Site is not null)
        {
            _latestSite = index;
        }

        if (block.IsChanceToRead)
        {
            EndStretch();
        }
    }

    /// <summary>The longest stretch between each pair of places, for the worst few pairs.</summary>
    public Stretch[] LongestStretches() =>
        [.. _longest.Values.OrderByDescending(stretch => stretch.Instructions).Take(ListedStretches)];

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

    private void EndStretch()
    {
        if (_from != Nowhere && _stretchInstructions > (_longest.GetValueOrDefault((_from, _latestSite))?.Instructions ?? 0))
        {
            _longest[(_from, _latestSite)] =
                new Stretch(_stretchInstructions, blocks[_from].Site!, blocks[_latestSite].Site!, seconds(), MainMethods());
        }

        _from = _latestSite;
        _stretchInstructions = 0;
        _stretch.Clear();
    }

    private string MainMethods() => string.Join(", ", _stretch
        .AggregateBy(block => blocks[block].Method, 0, (sum, block) => sum + blocks[block].Instructions)
        .OrderByDescending(method => method.Value)
        .Take(MethodsInAStretch)
        .Select(method => $"{method.Key} {method.Value}"));
}
