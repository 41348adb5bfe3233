using Holter.Recordings;

namespace Holter.Training;

/// <summary>A model that has been checked against its recipe and laid out for the device.</summary>
internal sealed record DeviceModel(ModelRecipe Recipe, TreeModel Model, short[] Words)
{
    public const string FormatAttribute = "nanoholter_format";
    public const string NameAttribute = "nanoholter_model";
    public const string FeatureSetAttribute = "nanoholter_feature_set";

    private const string Format = "1";

    public int Bytes => Words.Length * sizeof(short);

    public string Source => TableSource.Write(Recipe, Words);

    /// <summary>Where the checkout keeps the model, from its root.</summary>
    public static string JsonPath(ModelRecipe recipe) => Path.Combine("firmware", "models", recipe.Name + ".json");

    public static string SourcePath(ModelRecipe recipe) =>
        Path.Combine("firmware", "NanoHolter.Analysis", "Models", TableSource.ClassName(recipe.Name) + ".g.cs");

    public static void Stamp(Booster booster, ModelRecipe recipe)
    {
        foreach ((string attribute, string value) in StampOf(recipe))
        {
            booster.SetAttribute(attribute, value);
        }
    }

    /// <summary>A model from elsewhere has no stamp, and is taken at the word of its feature names.</summary>
    public static DeviceModel From(ModelRecipe recipe, TreeModel model, int otherTableBytes, IReadOnlyList<string>? columnNames = null)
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
            throw new HolterException($"The model has the objective {model.Objective}. Train '{recipe.Name}' with {recipe.Objective}.");
        }

        return new DeviceModel(recipe, model, TreeTableBuilder.Build(model, recipe.FeatureNames, otherTableBytes, columnNames));
    }

    /// <summary>Writes the JSON and the source to their places under <paramref name="root"/>.</summary>
    public void Save(string root)
    {
        PendingFile.WriteText(Path.Combine(root, JsonPath(Recipe)), overwrite: true, file => file.Write(Model.Json));
        PendingFile.WriteText(Path.Combine(root, SourcePath(Recipe)), overwrite: true, file => file.Write(Source));
    }

    private static (string Attribute, string Value)[] StampOf(ModelRecipe recipe) =>
        [(FormatAttribute, Format), (NameAttribute, recipe.Name), (FeatureSetAttribute, $"{recipe.FeatureSetVersion}")];
}
