namespace Holter.Reports;

internal static class Spreading
{
    /// <summary>At most so many items, taken at even steps.</summary>
    public static List<T> Spread<T>(this IReadOnlyList<T> items, int most)
    {
        int count = Math.Min(most, items.Count);
        return [.. Enumerable.Range(0, count).Select(i => items[(int)((long)i * items.Count / count)])];
    }
}
