using MathNet.Numerics;

namespace Holter.Reports.Waveform;

/// <summary>
/// Passes about 0.5 to 40 Hz. Unlike the firmware's causal filters it is symmetric, so it moves no wave and tilts no
/// ST segment. Missing samples stay missing and disturb no others.
/// </summary>
internal sealed class DisplayFilter
{
    /// <summary>How much signal each side of a piece has an effect on it.</summary>
    public const double ReachSeconds = BaselineSeconds + LowPassSeconds;

    // Two running means of this length, taken from the signal, make a high-pass at 0.5 Hz.
    private const double BaselineSeconds = 1.2;

    // A windowed sinc of this length is 3 dB down at 40 Hz, and 40 dB down at 50 Hz.
    private const double LowPassSeconds = 0.2;
    private const double CutOffHz = 42;

    private readonly double[] _taps;
    private readonly int _baselineReach;

    public DisplayFilter(double rateHz)
    {
        int reach = (int)(LowPassSeconds / 2 * rateHz);
        double[] window = Window.Hamming((2 * reach) + 1);
        double[] taps = [.. window.Select((weight, i) => weight * Trig.Sinc(2 * CutOffHz / rateHz * (i - reach)))];
        double gain = taps.Sum();
        _taps = [.. taps.Select(tap => tap / gain)];
        _baselineReach = (int)(BaselineSeconds / 2 * rateHz);
    }

    /// <summary>Filters every <paramref name="step"/>th sample, leaving out a margin at each end.</summary>
    public float[] Apply(ReadOnlySpan<double> millivolts, int margin, int step)
    {
        double[] baseline = RunningMean(RunningMean(millivolts));
        float[] filtered = new float[(millivolts.Length - (2 * margin) + step - 1) / step];
        for (int i = 0; i < filtered.Length; i++)
        {
            int centre = margin + (i * step);
            ReadOnlySpan<double> around = millivolts.Slice(centre - (_taps.Length / 2), _taps.Length);
            double sum = 0;
            for (int tap = 0; tap < around.Length; tap++)
            {
                sum += _taps[tap] * (double.IsFinite(around[tap]) ? around[tap] : millivolts[centre]);
            }

            filtered[i] = (float)(sum - baseline[centre]);
        }

        return filtered;
    }

    // Each unbroken run of samples has its own mean, since the electrode offset may differ after a gap.
    private double[] RunningMean(ReadOnlySpan<double> values)
    {
        double[] means = new double[values.Length];
        double sum = 0;
        for (int i = 0, first = 0, end = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                (means[i], sum, first, end) = (double.NaN, 0, i + 1, i + 1);
                continue;
            }

            while (end < values.Length && end <= i + _baselineReach && double.IsFinite(values[end]))
            {
                sum += values[end++];
            }

            while (first < i - _baselineReach)
            {
                sum -= values[first++];
            }

            means[i] = sum / (end - first);
        }

        return means;
    }
}
