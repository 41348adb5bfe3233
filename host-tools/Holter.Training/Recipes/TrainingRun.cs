using Holter.Signals;

namespace Holter.Training;

/// <summary>What the user asked of <c>model train</c>. <c>Trees</c> and <c>Depth</c> replace the recipe's own.</summary>
internal sealed record TrainingOptions(string DataFolder, int Seed = 1, int? Trees = null, int? Depth = null)
{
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
    Recipe recipe, TrainingOptions options, IReadOnlyDictionary<string, short[]> earlierTables, Action<string> progress)
{
    private readonly Dictionary<string, short[]> _tables = new(earlierTables);

    /// <summary>Seeds everything random in the recipe.</summary>
    public int Seed => options.Seed;

    /// <summary>The rows of the latest <see cref="Fit"/>.</summary>
    public TrainingSet? Rows { get; private set; }

    public string Database(string name) => options.Database(name);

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
