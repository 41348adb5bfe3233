namespace Holter.Reports;

internal static class Spreading
{
    /// <summary>At most so many items, taken at even steps.</summary>
    public static List<T> Spread<T>(this IReadOnlyList<T> items, int most)
    {
        int count = Math.Min(most, items.Count);
        return [.. Enumerable.Range(0, count).Select(i => items[(int)((long)i * items.Count / count)])];
    }

    /// <summary>All the items, in an order of which any first few are spread over the whole.</summary>
    public static IEnumerable<T> EvenlyFirst<T>(this IEnumerable<T> items)
    {
        // Each further step of the golden ratio around a circle falls into the widest gap.
        const double GoldenRatio = 0.6180339887498949;

        List<T> all = [.. items];
        int step = Enumerable.Range(Math.Max(1, (int)Math.Round(GoldenRatio * all.Count)), all.Count + 1)
            .First(each => System.Numerics.BigInteger.GreatestCommonDivisor(each, all.Count).IsOne);
        return Enumerable.Range(0, all.Count).Select(i => all[(int)((long)i * step % all.Count)]);
    }
}
