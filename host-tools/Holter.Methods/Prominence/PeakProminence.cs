namespace Holter.Methods;

/// <summary>
/// How far a peak stands above the higher of its two base points: the lowest points before a higher peak on each side.
/// </summary>
internal readonly record struct PeakProminence(int LeftBase, int Peak, int RightBase, double Height)
{
    /// <summary>Looks for the base points no further than <paramref name="reach"/> samples from the peak.</summary>
    public static PeakProminence Of(double[] values, int peak, int reach = int.MaxValue)
    {
        int Base(int step)
        {
            int lowest = peak;
            for (int i = peak; i >= 0 && i < values.Length && Math.Abs(i - peak) <= reach && values[i] <= values[peak]; i += step)
            {
                lowest = values[i] < values[lowest] ? i : lowest;
            }

            return lowest;
        }

        int left = Base(-1);
        int right = Base(1);
        return new PeakProminence(left, peak, right, values[peak] - Math.Max(values[left], values[right]));
    }
}
