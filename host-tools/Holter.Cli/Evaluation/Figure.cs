using System.Text.Json.Nodes;

namespace Holter.Cli.Evaluation;

/// <summary>A column of a table and a key of the JSON. A figure without a heading is in the JSON only.</summary>
internal sealed record Figure<TScore>(string? Heading, string Key, int Decimals, Func<TScore, double?> Of)
{
    /// <summary>Only a percentage is also averaged over records.</summary>
    public bool IsPercentage { get; init; }
}

internal static class Figure
{
    public static Figure<TScore> Percentage<TScore>(string? heading, string key, Func<TScore, double?> of, int decimals = 1) =>
        new(heading, key, decimals, of) { IsPercentage = true };

    /// <summary>A figure that does not exist is null.</summary>
    public static JsonNode? Json(double? value) => value is { } figure && double.IsFinite(figure) ? Math.Round(figure, 4) : null;
}
