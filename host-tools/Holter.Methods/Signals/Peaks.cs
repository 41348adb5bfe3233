namespace Holter.Methods;

/// <summary>Searches that several methods share.</summary>
internal static class Peaks
{
    /// <summary>The local maxima. A flat top counts once, at its middle.</summary>
    public static int[] Maxima(double[] values)
    {
        var maxima = new List<int>();
        int lastRise = 0;
        for (int i = 1; i < values.Length; i++)
        {
            if (values[i] > values[i - 1])
            {
                lastRise = i;
            }
            else if (values[i] < values[i - 1] && lastRise > 0)
            {
                maxima.Add((lastRise + i - 1) / 2);
                lastRise = 0;
            }
        }

        return [.. maxima];
    }

    /// <summary>
    /// Takes candidates from the highest down, and drops each within the refractory distance of one already taken.
    /// </summary>
    public static int[] Strongest(IEnumerable<int> candidates, double[] heights, int refractory)
    {
        bool[] isBlocked = new bool[heights.Length];
        var taken = new List<int>();
        foreach (int candidate in candidates.OrderByDescending(i => heights[i]).Where(i => !isBlocked[i]))
        {
            taken.Add(candidate);
            Range blocked = Math.Max(0, candidate - refractory)..Math.Min(heights.Length, candidate + refractory + 1);
            isBlocked.AsSpan(blocked).Fill(true);
        }

        return [.. taken.Order()];
    }

    /// <summary>The first index with the highest merit, ends included.</summary>
    public static int Best(int first, int last, Func<int, double> merit) =>
        Enumerable.Range(first, last - first + 1).MaxBy(merit);

    /// <summary>The stretches in which a condition holds. <c>End</c> is the index after each.</summary>
    public static List<(int First, int End)> Runs(int length, Func<int, bool> holds)
    {
        var runs = new List<(int First, int End)>();
        for (int i = 0; i < length; i++)
        {
            int first = i;
            while (i < length && holds(i))
            {
                i++;
            }

            if (i > first)
            {
                runs.Add((first, i));
            }
        }

        return runs;
    }

    /// <summary>Goes through items in order, and of two neighbours that clash keeps the one with more merit.</summary>
    public static List<T> WithoutClashes<T>(IEnumerable<T> items, Func<T, T, bool> clash, Func<T, double> merit)
    {
        var kept = new List<T>();
        foreach (T item in items)
        {
            if (kept.Count == 0 || !clash(kept[^1], item))
            {
                kept.Add(item);
            }
            else if (merit(item) > merit(kept[^1]))
            {
                kept[^1] = item;
            }
        }

        return kept;
    }
}
