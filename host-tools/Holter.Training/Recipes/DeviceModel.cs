using Holter.Signals;

namespace Holter.Training;

/// <summary>A model that has been checked against its recipe and laid out for the device.</summary>
internal sealed record DeviceModel(Recipe Recipe, TreeModel Model, short[] Words) : DeviceTable(Recipe, Words)
{
    public const string FormatAttribute = "nanoholter_format";
    public const string NameAttribute = "nanoholter_model";
    public const string FeatureSetAttribute = "nanoholter_feature_set";

    private const string Format = "1";

    public override string Json => Model.Json;

    public override string Source => TableSource.Write(Recipe, Words);

    public override string Description => TableCost.Describe(Words);

    public static void Stamp(Booster booster, Recipe recipe)
    {
        foreach ((string attribute, string value) in StampOf(recipe))
        {
            booster.SetAttribute(attribute, value);
        }
    }

    /// <summary>A model from elsewhere has no stamp, and is taken at the word of its feature names.</summary>
    public static DeviceModel From(Recipe recipe, TreeModel model, int otherTableBytes, IReadOnlyList<string>? columnNames = null)
    {
        foreach ((string attribute, string expected) in StampOf(recipe))
        {
            if (model.Attributes.TryGetValue(attribute, out string? actual) && actual != expected)
            {
                throw new HolterException(
                    $"The model has {attribute} = {Excerpt.Of(actual)}, where this firmware's '{recipe.Name}' needs " +
                    $"{expected}. Train it again with this version.");
            }
        }

        if (Objectives.IsBinary(model.Objective) != Objectives.IsBinary(recipe.Objective))
        {
            throw new HolterException(
                $"The model has the objective {model.Objective}. Train '{recipe.Name}' with {recipe.Objective}.");
        }

        if (TreeTableBuilder.AreUnnamed(columnNames ?? model.FeatureNames))
        {
            columnNames = StoredFeatureNames.ForColumns(recipe, model.FeatureCount);
        }

        return new DeviceModel(recipe, model, TreeTableBuilder.Build(model, recipe.FeatureNames, otherTableBytes, columnNames));
    }

    private static (string Attribute, string Value)[] StampOf(Recipe recipe) =>
        [(FormatAttribute, Format), (NameAttribute, recipe.Name), (FeatureSetAttribute, $"{recipe.FeatureSetVersion}")];
}
