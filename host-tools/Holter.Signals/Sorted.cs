namespace Holter.Signals;

/// <summary>Finds an item by its place in an order.</summary>
internal static class Sorted
{
    /// <summary>The middle value, which of an even count is the higher of the two. Null where there is none.</summary>
    public static double? UpperMedian(this IEnumerable<double> values) =>
        values.Order().ToArray() is [_, ..] sorted ? sorted[sorted.Length / 2] : null;

    /// <summary>In a list in time order, the index of the first item at or after a time; the count if there is none.</summary>
    public static int FirstFrom<T>(this IReadOnlyList<T> items, Func<T, double> secondsOf, double seconds)
    {
        (int low, int high) = (0, items.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = secondsOf(items[middle]) < seconds ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
