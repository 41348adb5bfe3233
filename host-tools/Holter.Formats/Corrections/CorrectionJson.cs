using System.Text.Json;
using System.Text.Json.Serialization;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Formats.Corrections;

/// <summary>How corrections are written as JSON. Labels and kinds have the names of the beat and episode tables.</summary>
internal static class CorrectionJson
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        AllowOutOfOrderMetadataProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters =
        {
            new ByName<BeatLabel>(label => $"{BeatTable.Symbol(label)}"),
            new ByName<EpisodeKind>(EpisodeWords.Symbol),
            new FiniteNumber(),
        },
    };

    /// <exception cref="JsonException">The step is empty, or one of its corrections makes no sense.</exception>
    public static Correction[] Checked(Correction?[]? step) =>
        step is not [_, ..] || step.Contains(null) ? throw new JsonException("a step is empty")
        : step.Select(correction => correction!.Fault()).FirstOrDefault(fault => fault is not null) is { } fault
            ? throw new JsonException(fault)
            : [.. step.OfType<Correction>()];

    private sealed class ByName<T>(Func<T, string> nameOf) : JsonConverter<T>
        where T : struct, Enum
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            string? name = reader.GetString();
            return Enum.GetValues<T>().Cast<T?>().FirstOrDefault(value => nameOf(value!.Value) == name)
                ?? throw new JsonException($"'{name}' is no known label or kind");
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(nameOf(value));
    }

    // A number such as 1e999 parses as infinity, which could not be written back.
    private sealed class FiniteNumber : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble() is var value && double.IsFinite(value) ? value : throw new JsonException("a number is too large");

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(Math.Round(value, 4));
    }
}
