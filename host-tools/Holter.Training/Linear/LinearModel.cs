using System.Text.Json;
using System.Text.Json.Nodes;
using Holter.Signals;
using NanoHolter.Analysis.Waves;

namespace Holter.Training.Linear;

/// <summary>
/// The weights of a <see cref="BoundaryTable"/>. Its JSON gives each feature's two weights by name, in milliseconds,
/// and they are whole multiples of the table's unit, so the JSON and the words say exactly the same.
/// </summary>
internal sealed record LinearModel(Recipe Recipe, short[] Words) : DeviceTable(Recipe, Words)
{
    private const string FormatKey = "nanoholter_linear_format";
    private const string WeightsKey = "onset_and_offset_ms";
    private const int Format = 1;
    private const int MostFileBytes = 1 << 16;
    private const int MostMs = (short.MaxValue + 1) / BoundaryTable.OneMs;
    private const int PairsPerLine = 8;

    public override string Json => $$"""
        {
          "{{FormatKey}}": {{Format}},
          "{{DeviceModel.NameAttribute}}": "{{Recipe.Name}}",
          "{{DeviceModel.FeatureSetAttribute}}": {{Recipe.FeatureSetVersion}},
          "{{WeightsKey}}": {
        {{string.Join(",\n", Recipe.FeatureNames.Zip(Words.Chunk(2), JsonLine))}}
          }
        }

        """.ReplaceLineEndings("\n");

    public override string Source => TableSource.Write(Recipe, Words, "Linear weights", Words.Chunk(2 * PairsPerLine));

    public override string Description =>
        $"{Words.Length} linear weights, {Bytes} bytes of flash and of heap, checksum {TableSource.Checksum(Words):X8}";

    public static LinearModel Fit(Recipe recipe, IReadOnlyList<LinearRow> rows)
    {
        if (rows.Count == 0)
        {
            throw new HolterException("There is nothing to train on. Check that the data folder holds annotated records.");
        }

        double[] onset = Ridge.Fit(rows, row => row.OnsetMs);
        double[] offset = Ridge.Fit(rows, row => row.OffsetMs);
        return new LinearModel(recipe, [.. onset.Zip(offset).SelectMany(pair => new[] { Word(pair.First), Word(pair.Second) })]);
    }

    /// <summary>Null where the file does not claim to be a linear model.</summary>
    public static LinearModel? TryRead(string path)
    {
        string json = File.Exists(path) && new FileInfo(path).Length <= MostFileBytes ? File.ReadAllText(path) : "";
        return json.Contains($"\"{FormatKey}\"", StringComparison.Ordinal)
            ? HolterException.About(path, () => Parse(json))
            : null;
    }

    public static LinearModel Parse(string json)
    {
        try
        {
            JsonObject model = JsonNode.Parse(json)!.AsObject();
            string name = (string?)model[DeviceModel.NameAttribute] ?? "";
            LinearRecipe recipe = ModelRecipes.InTrainingOrder.OfType<LinearRecipe>().FirstOrDefault(each => each.Name == name)
                ?? throw new HolterException(
                    $"The device has no linear model {Excerpt.Of(name)}. Check {DeviceModel.NameAttribute}.");
            if ((double?)model[FormatKey] != Format
                || (double?)model[DeviceModel.FeatureSetAttribute] != recipe.FeatureSetVersion)
            {
                throw new HolterException(
                    $"This firmware reads format {Format} with feature set {recipe.FeatureSetVersion}. Train the model again.");
            }

            JsonObject weights = model[WeightsKey]?.AsObject() ?? [];
            if (weights.Select(pair => pair.Key).Except(recipe.FeatureNames).FirstOrDefault() is { } unknown)
            {
                throw new HolterException($"The firmware does not compute the feature {Excerpt.Of(unknown)}. Take it out.");
            }

            return new LinearModel(recipe, [.. recipe.FeatureNames.SelectMany(feature => WordsOf(feature, weights))]);
        }
        catch (Exception failure) when (CauseOf(failure) is { } cause)
        {
            throw new HolterException($"{cause}. Mend that, or write the model again with 'holter model train'.", failure);
        }
    }

    private static string? CauseOf(Exception failure) => failure switch
    {
        JsonException json => $"The JSON is not valid at line {json.LineNumber + 1}",
        InvalidOperationException or FormatException => "A value is of the wrong type: weights and versions are plain numbers",
        ArgumentException => "A name is given twice",
        _ => null,
    };

    /// <summary>A model need not use every feature: one that was stored before a feature existed does not name it.</summary>
    private static short[] WordsOf(string feature, JsonObject weights) =>
        !weights.ContainsKey(feature) && weights.Count > 0 ? [0, 0]
        : weights[feature] is JsonArray and [{ } onset, { } offset] ? [Word((double)onset), Word((double)offset)]
        : throw new HolterException($"The feature '{feature}' needs two weights. Give [onset, offset] in milliseconds.");

    private static short Word(double ms) =>
        Math.Round(ms * BoundaryTable.OneMs) is >= -short.MaxValue and <= short.MaxValue and var word
            ? (short)word
            : throw new HolterException($"A weight of {ms} ms is beyond the table's ±{MostMs}. Fit with a stronger penalty.");

    private static string JsonLine(string feature, short[] pair) => $"    \"{feature}\": [{Ms(pair[0])}, {Ms(pair[1])}]";

    private static string Ms(short word) => JsonSerializer.Serialize((double)word / BoundaryTable.OneMs);
}
