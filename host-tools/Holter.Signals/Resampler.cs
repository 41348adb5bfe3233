namespace Holter.Signals;

/// <summary>
/// Gives a signal's value between its samples, through a windowed sinc that removes what the output rate cannot hold.
/// The kernel is symmetric, so nothing is delayed. Where the rate is not lowered, it passes through the samples themselves.
/// </summary>
internal sealed class Resampler
{
    private const int ZeroCrossings = 10;
    private const int Phases = 256;

    private readonly double _stride;
    private readonly double[] _kernels;

    /// <param name="stride">The input samples for each output sample.</param>
    public Resampler(double stride)
    {
        _stride = Math.Max(1, stride);
        Reach = (int)Math.Ceiling(ZeroCrossings * _stride);
        _kernels = new double[Phases * 2 * Reach];
        for (int phase = 0; phase < Phases; phase++)
        {
            Span<double> kernel = _kernels.AsSpan(phase * 2 * Reach, 2 * Reach);
            double sum = 0;
            for (int i = 0; i < kernel.Length; i++)
            {
                double distance = i - Reach + 1 - ((double)phase / Phases);
                double blackman = 0.42 + (0.5 * double.CosPi(distance / Reach)) + (0.08 * double.CosPi(2 * distance / Reach));
                kernel[i] = distance == 0 ? 1 : blackman * double.SinPi(distance / _stride) / (Math.PI * distance / _stride);
                sum += kernel[i];
            }

            // With unit gain at every phase, an electrode offset leaves no ripple.
            foreach (ref double weight in kernel)
            {
                weight /= sum;
            }
        }
    }

    /// <summary>The samples to each side of a position that count towards its value.</summary>
    public int Reach { get; }

    /// <summary>A whole signal at another rate, from its first sample to its last.</summary>
    public static double[] Resample(ReadOnlySpan<double> samples, double stride) => new Resampler(stride).Every(samples, stride);

    /// <summary>The values at steady steps, from the first sample to the last.</summary>
    public double[] Every(ReadOnlySpan<double> samples, double step)
    {
        double[] values = new double[samples.IsEmpty ? 0 : (int)((samples.Length - 1) / step) + 1];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = At(samples, i * step);
        }

        return values;
    }

    /// <summary>The value at a position that is counted in samples, or NaN where the signal is missing.</summary>
    public double At(ReadOnlySpan<double> samples, double position)
    {
        long finePosition = (long)Math.Round(Math.Max(0, position) * Phases);
        int first = (int)(finePosition / Phases) - Reach + 1;
        ReadOnlySpan<double> kernel = _kernels.AsSpan((int)(finePosition % Phases) * 2 * Reach, 2 * Reach);
        if (first >= 0 && first + kernel.Length <= samples.Length)
        {
            double sum = 0;
            ReadOnlySpan<double> around = samples.Slice(first, kernel.Length);
            for (int i = 0; i < kernel.Length; i++)
            {
                sum += kernel[i] * around[i];
            }

            if (!double.IsNaN(sum))
            {
                return sum;
            }
        }

        return NearEdge(samples, first, kernel, position + 1e-6);
    }

    private static double Clamped(ReadOnlySpan<double> samples, int index) =>
        samples.IsEmpty ? double.NaN : samples[Math.Clamp(index, 0, samples.Length - 1)];

    /// <summary>Near an end or a gap, the nearest sample stands in for those that are not there.</summary>
    private double NearEdge(ReadOnlySpan<double> samples, int first, ReadOnlySpan<double> kernel, double position)
    {
        // Every missing sample falls to an output sample, even when the rate is lowered.
        for (int index = (int)Math.Ceiling(position - (_stride / 2)); index < position + (_stride / 2); index++)
        {
            if (double.IsNaN(Clamped(samples, index)))
            {
                return double.NaN;
            }
        }

        double nearest = Clamped(samples, (int)Math.Ceiling(position - 0.5)), sum = 0;
        for (int i = 0; i < kernel.Length; i++)
        {
            double sample = Clamped(samples, first + i);
            sum += kernel[i] * (double.IsNaN(sample) ? nearest : sample);
        }

        return sum;
    }
}
