using System.Numerics.Tensors;
using MathNet.Numerics;

namespace Holter.Reports.Waveform;

/// <summary>
/// Passes about 0.5 to 70 Hz, less mains hum. Unlike the firmware's causal filters it is symmetric, so it moves no wave and
/// tilts no ST segment. Missing samples stay missing and disturb no others.
/// </summary>
internal sealed class DisplayFilter
{
    /// <summary>How much signal each side of a piece has an effect on it.</summary>
    public const double ReachSeconds = BaselineSeconds + (NotchSeconds / 2);

    // Two running means of this length, taken from the signal, make a high-pass at 0.5 Hz.
    private const double BaselineSeconds = 1.2;

    // A Gaussian 3 dB down at 70 Hz. A sharper low-pass would ring after a QRS complex, which looks like a second R wave.
    private const double SmoothingSeconds = 0.0019;

    // Notches this long are about 3 Hz wide, and ring by only about 1% of an R wave.
    private const double NotchSeconds = 0.5;

    private static readonly double[] MainsHz = [50, 60];

    private readonly double[] _taps;
    private readonly int _baselineReach;

    public DisplayFilter(double rateHz)
    {
        int reach = (int)(NotchSeconds / 2 * rateHz);
        double[] seconds = Generate.Map(Generate.LinearRange(-reach, reach), tap => tap / rateHz);
        double[] taper = Window.Hann(seconds.Length);
        _taps = Generate.Map(seconds, t => Math.Exp(-t * t / (2 * SmoothingSeconds * SmoothingSeconds)));
        foreach (double hz in MainsHz.Where(hz => hz < rateHz / 2))
        {
            // Takes away as much of a tapered wave at that frequency as leaves no response to it.
            double[] wave = Generate.Map(seconds, t => Math.Cos(2 * Math.PI * hz * t));
            double[] tapered = Generate.Map2(wave, taper, (level, weight) => level * weight);
            double share = TensorPrimitives.Dot(_taps, wave) / TensorPrimitives.Dot(tapered, wave);
            _taps = Generate.Map2(_taps, tapered, (tap, level) => tap - (share * level));
        }

        double gain = _taps.Sum();
        _taps = Generate.Map(_taps, tap => tap / gain);
        _baselineReach = (int)(BaselineSeconds / 2 * rateHz);
    }

    /// <summary>Filters every <paramref name="step"/>th sample, leaving out a margin at each end.</summary>
    public float[] Apply(ReadOnlySpan<double> millivolts, int margin, int step)
    {
        double[] centred = RunningMean(RunningMean(millivolts));
        for (int i = 0; i < centred.Length; i++)
        {
            centred[i] = double.IsFinite(millivolts[i]) ? millivolts[i] - centred[i] : 0;
        }

        float[] filtered = new float[(millivolts.Length - (2 * margin) + step - 1) / step];
        for (int i = 0; i < filtered.Length; i++)
        {
            int centre = margin + (i * step);
            ReadOnlySpan<double> around = centred.AsSpan(centre - (_taps.Length / 2), _taps.Length);

            // TensorPrimitives.Dot is slow until the runtime has compiled it again, which a review's first jumps would wait for.
            double sum = 0;
            for (int tap = 0; tap < around.Length; tap++)
            {
                sum += _taps[tap] * around[tap];
            }

            filtered[i] = double.IsFinite(millivolts[centre]) ? (float)sum : float.NaN;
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
