using Holter.Formats.Wfdb;
using Holter.Signals;
using Holter.Training;

namespace Holter.Methods;

/// <summary>Rebuilds a paper's main tables and plots.</summary>
internal interface IReproduction
{
    static IReadOnlyList<IReproduction> All { get; } =
    [
        new QuadraticReproduction(),
        new TemplateReproduction(),
        new ProminenceReproduction(),
        new PtcReproduction(),
        new CrossFrequencyReproduction(),
    ];

    /// <summary>The methods that the paper has. The first is its own.</summary>
    IReadOnlyList<string> Names { get; }

    /// <summary>Gives each result as soon as it is ready.</summary>
    IEnumerable<Finding> Run(ReproductionRun run);
}

/// <summary>What the user asked of <c>reproduce</c>.</summary>
internal sealed record ReproductionRun(TrainingOptions Options, bool IsFull, Action<string> Progress)
{
    /// <summary>A reduced run trains on one background sample in this many.</summary>
    public const int Thinning = 40;

    public Effort Effort => new(IsFull, IsFull ? 1 : Thinning, Options.Seed);

    /// <summary>The paths of a database's records.</summary>
    public IReadOnlyList<string> Records(string database) =>
        WfdbHeader.RecordsIn(Options.Database(database)) is { Count: > 0 } paths
            ? paths
            : throw new HolterException(
                $"{Options.Database(database)} holds no record. Get them with 'holter data download {database}'.");

    /// <summary>Works through items in order, and reports about every tenth.</summary>
    public TResult[] Each<T, TResult>(string task, IReadOnlyList<T> items, Func<T, TResult> work) => [.. items.Select((item, i) =>
    {
        if (i % Math.Max(1, items.Count / 10) == 0)
        {
            Progress($"[{i + 1}/{items.Count}] {task}");
        }

        return work(item);
    })];
}
