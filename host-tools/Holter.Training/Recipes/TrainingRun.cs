using Holter.Datasets;
using Holter.Signals;

namespace Holter.Training;

/// <summary>What the user asked of <c>model train</c>. <c>Trees</c> and <c>Depth</c> replace the recipe's own.</summary>
internal sealed record TrainingOptions(string DataFolder, int Seed = 1, int? Trees = null, int? Depth = null)
{
    /// <summary>The names of the records that cross-validation keeps from the wave models.</summary>
    public Func<string, bool> IsLeftOut { get; init; } = _ => false;

    /// <summary>The folder of a database, such as "mitdb".</summary>
    public string Database(string name)
    {
        string folder = Path.Combine(DataFolder, name);
        return Directory.Exists(folder) ? folder : throw new HolterException(
            $"There is no database at '{folder}'. Get it with 'holter data download {name}', or give {Setting.DataFolder}.");
    }
}

/// <summary>What a recipe works with while it trains.</summary>
internal sealed class TrainingRun(
    Recipe recipe, TrainingOptions options, IReadOnlyDictionary<string, short[]> earlierTables,
    Dictionary<Type, object> shared, Action<string> progress)
{
    private readonly Dictionary<string, short[]> _tables = new(earlierTables);

    /// <summary>Seeds everything random in the recipe.</summary>
    public int Seed => options.Seed;

    /// <summary>The rows of the latest <see cref="Fit"/>.</summary>
    public TrainingSet? Rows { get; private set; }

    public TrainingNoise Noise => Shared(() => new TrainingNoise(Database("nstdb")));

    public string Database(string name) => options.Database(name);

    public bool IsLeftOut(string record) => options.IsLeftOut(record);

    /// <summary>The paths of the records on the training side of these databases.</summary>
    public IEnumerable<string> Records(params string[] databases) =>
        databases.SelectMany(name => DataSplits.TrainingRecords(name, Database(name)));

    /// <summary>A data set that is built once for all the recipes that ask for its type.</summary>
    public T Shared<T>(Func<T> build)
        where T : class => (T)(shared.GetValueOrDefault(typeof(T)) ?? (shared[typeof(T)] = build()));

    /// <summary>Works on all cores. Each item has its own seeded generator, so the number of cores changes nothing.</summary>
    public TResult[] Map<TItem, TResult>(IEnumerable<TItem> items, Func<TItem, Random, TResult> work)
    {
        var seeds = new Random(Seed);
        (TItem Item, int Seed)[] jobs = [.. items.Select(item => (item, seeds.Next()))];
        var results = new TResult[jobs.Length];
        try
        {
            Parallel.For(0, jobs.Length, i => results[i] = work(jobs[i].Item, new Random(jobs[i].Seed)));
        }
        catch (AggregateException failures) when (failures.InnerException is HolterException first)
        {
            throw new HolterException(first.Message, failures);
        }

        return results;
    }

    public void Report(string message) => progress($"{recipe.Name}: {message}");

    /// <summary>
    /// The models for one record: those trained earlier in this run, or else the shipped ones. A recipe must intercept every
    /// later model that affects its features, or its result would depend on the build that trained it.
    /// </summary>
    public TrainingModels Models() => new(_tables);

    /// <summary>Makes <see cref="Models"/> hold a model just fitted, for a recipe that works in several passes.</summary>
    public void Use(TreeModel model) => _tables[recipe.Name] = TreeTableBuilder.Build(model, recipe.FeatureNames);

    /// <summary>Trains with the recipe's objective, the run's seed and the user's overrides, and stamps the model.</summary>
    public TreeModel Fit(TrainingSet rows, BoosterSettings settings)
    {
        settings = settings with
        {
            Trees = options.Trees ?? settings.Trees,
            Depth = options.Depth ?? settings.Depth,
            Objective = recipe.Objective,
            Seed = Seed,
        };
        Report($"fitting {settings.Trees} trees of depth {settings.Depth} to {rows.Count} rows");
        Rows = rows;
        using var booster = Booster.Train(rows, settings);
        DeviceModel.Stamp(booster, recipe);
        return booster.ToModel();
    }
}
