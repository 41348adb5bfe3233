namespace Holter.Signals;

/// <summary>Searches a list that is in time order.</summary>
internal static class Sorted
{
    /// <summary>The index of the first item at or after a time, or the list's count if there is none.</summary>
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
