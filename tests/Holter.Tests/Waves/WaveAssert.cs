using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Waves;

internal static class WaveAssert
{
    /// <summary>Every point that is present follows the one before it, from beat to beat too.</summary>
    public static void InOrder(IEnumerable<BeatRow> rows)
    {
        double last = double.MinValue;
        foreach (BeatRow row in rows)
        {
            List<double?> points = [.. Enum.GetValues<WavePoint>().Select(point => row.Waves[point])];
            points.Insert((int)WavePoint.SPeak, row.TimeSeconds);
            foreach (double seconds in points.OfType<double>())
            {
                Assert.IsGreaterThan(last, seconds, $"{row}");
                last = seconds;
            }
        }
    }

    /// <summary>
    /// Past the first three beats and before the last, the point is absent where it truly is, and otherwise near the truth.
    /// </summary>
    public static void Near(IEnumerable<BeatRow> truth, IReadOnlyList<BeatRow> found, WavePoint point, double toleranceMs)
    {
        foreach (BeatRow expected in truth.Skip(3).SkipLast(1))
        {
            BeatRow actual = found.MinBy(row => Math.Abs(row.TimeSeconds - expected.TimeSeconds))!;
            string context = $"{point} at {expected.TimeSeconds:F2} s: {actual.Waves[point]:F3} for {expected.Waves[point]:F3}";
            Assert.AreEqual(expected.Waves[point] is null, actual.Waves[point] is null, context);
            Assert.AreEqual(expected.Waves[point] ?? 0, actual.Waves[point] ?? 0, toleranceMs / 1000, context);
        }
    }
}
