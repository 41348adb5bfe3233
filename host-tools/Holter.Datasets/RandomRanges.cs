namespace Holter.Datasets;

internal static class RandomRanges
{
    public static double Between(this Random random, double lowest, double highest) =>
        lowest + (random.NextDouble() * (highest - lowest));

    /// <summary>Even on a logarithmic scale, for gains and rates.</summary>
    public static double Spread(this Random random, double lowest, double highest) =>
        lowest * Math.Pow(highest / lowest, random.NextDouble());

    public static int Sign(this Random random) => random.OneOf(1, -1);

    public static T OneOf<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
