using Holter.Training.Linear;

namespace Holter.Training;

/// <summary>Runs recipes in order, and hands each the tables of those before it.</summary>
internal sealed class ModelTrainer(TrainingOptions options, Action<string> progress)
{
    private readonly Dictionary<string, short[]> _tables = [];
    private Dictionary<Type, object> _shared = [];

    /// <summary>The size of every table but one, as trained or else as shipped.</summary>
    public static int OtherTableBytes(Recipe recipe, IReadOnlyDictionary<string, short[]>? trained = null) =>
        ModelRecipes.InTrainingOrder.Where(other => other.Name != recipe.Name)
            .Sum(
                other => sizeof(short) * (trained?.GetValueOrDefault(other.Name) ?? ShippedTables.Find(other.Name) ?? []).Length);

    /// <summary>A new trainer that leaves some records out. It shares the data sets of this one.</summary>
    public ModelTrainer Without(Func<string, bool> isLeftOut) =>
        new(options with { IsLeftOut = isLeftOut }, progress) { _shared = _shared };

    /// <summary>The models trained so far, and else the shipped ones.</summary>
    public TrainingModels Models() => new(_tables);

    /// <summary>The model, and the rows that it was fitted to.</summary>
    public (DeviceModel Model, TrainingSet? Rows) Train(ModelRecipe recipe)
    {
        XGBoostLibrary.Require();
        var run = new TrainingRun(recipe, options, _tables, _shared, progress);
        var model = DeviceModel.From(recipe, recipe.Train(run), OtherTableBytes(recipe, _tables));
        _tables[recipe.Name] = model.Words;
        return (model, run.Rows);
    }

    public LinearModel Train(LinearRecipe recipe)
    {
        var model = LinearModel.Fit(recipe, recipe.Rows(new TrainingRun(recipe, options, _tables, _shared, progress)));
        _tables[recipe.Name] = model.Words;
        return model;
    }
}
