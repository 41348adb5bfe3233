using Holter.Signals;

namespace Holter.Formats.Captures;

/// <summary>
/// Lays blocks of samples on a steady grid, with NaN between them. Each sample goes to the nearest place, so values stay as
/// they were measured: where the chip's rate wandered, one is left out or added now and then. A slower run is interpolated.
/// </summary>
internal static class CapturedWaveform
{
    public static IEnumerable<double> Samples(IEnumerable<SamplesEvent> blocks, double rateHz)
    {
        // The small bias keeps rounding steady where a run's samples fall exactly between two places.
        long PlaceOf(double seconds) => (long)((seconds * rateHz) + 0.499);

        long nextPlace = 0;
        double previousMv = 0, previousEndSeconds = double.NaN;
        foreach (SamplesEvent block in blocks)
        {
            bool followsOn = Math.Abs(block.Seconds - previousEndSeconds) * block.RateHz < 0.5;
            for (; !followsOn && nextPlace < PlaceOf(block.Seconds); nextPlace++)
            {
                yield return double.NaN;
            }

            for (int i = 0; i < block.Millivolts.Length; i++)
            {
                double mv = block.Millivolts[i];
                long steps = PlaceOf(block.Seconds + (i / block.RateHz)) - nextPlace + 1;
                for (long left = steps - 1; left >= 0; left--, nextPlace++)
                {
                    yield return mv + ((previousMv - mv) * left / steps);
                }

                previousMv = mv;
            }

            previousEndSeconds = block.EndSeconds;
        }
    }
}
