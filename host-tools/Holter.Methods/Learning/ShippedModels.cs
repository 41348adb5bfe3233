using System.Text.Json;
using Holter.Training;

namespace Holter.Methods;

/// <summary>A method that ships models, and can rebuild them.</summary>
internal interface ITrainedMethod
{
    string Name { get; }

    /// <summary>The text of each model, by the name of its file.</summary>
    IReadOnlyDictionary<string, string> Train(TrainingOptions options, Action<string> progress);
}

/// <summary>The methods' models: XGBoost JSON embedded in this assembly, with the tuned rules among its attributes.</summary>
internal static class ShippedModels
{
    private const string Format = "1";
    private const string RulesAttribute = "nanoholter_rules";

    /// <summary>Where the checkout keeps them, from its root.</summary>
    public static string Folder { get; } = Path.Combine("host-tools", "Holter.Methods", "Models");

    public static BoostedTrees Load(string file)
    {
        using var reader = new StreamReader(
            typeof(ShippedModels).Assembly.GetManifestResourceStream(file)
                ?? throw new InvalidOperationException($"{file} is not embedded."));
        TreeModel model = TreeModelReader.Parse(reader.ReadToEnd(), file);
        return model.Attributes[DeviceModel.FormatAttribute] == Format
            ? new BoostedTrees(model)
            : throw new InvalidOperationException($"{file} is of another format.");
    }

    public static T Rules<T>(string file) => JsonSerializer.Deserialize<T>(Load(file).Model.Attributes[RulesAttribute])!;

    public static string ToJson<T>(ISampleClassifier trees, T rules)
    {
        using var booster = Booster.FromJson(((BoostedTrees)trees).Model.Json);
        booster.SetAttribute(DeviceModel.FormatAttribute, Format);
        booster.SetAttribute(RulesAttribute, JsonSerializer.Serialize(rules));
        return booster.ToJson();
    }
}
