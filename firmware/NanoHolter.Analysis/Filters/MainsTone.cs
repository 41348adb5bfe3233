namespace NanoHolter.Analysis.Filters;

/// <summary>Looks for a tone at one mains frequency in a block of samples, by Goertzel's algorithm.</summary>
internal sealed class MainsTone
{
    /// <summary>About half a cycle of either mains frequency. Differences over this lag double hum, and shrink the ECG.</summary>
    public const int LagMs = 9;

    /// <summary>Cancelling costs more than the other filters together. Fainter hum is hardly visible, and is left in.</summary>
    public const int WeakestMicrovolts = 40;
    public const int StrongestMicrovolts = 30_000;

    // A QRS complex or muscle noise has energy at the mains frequency too, but as much beside it.
    private const int LeastEnergyPercent = 60;

    /// <summary>Of the angle by which the tone turns in one sample, in fixed point.</summary>
    public readonly long Cos;
    public readonly long Sin;

    private readonly int _lag;

    // Of the second difference, at this frequency.
    private readonly long _gain;

    public MainsTone(int millihertz, SampleRate rate)
    {
        long angle = FixedPoint.Angle(millihertz, rate);
        Cos = FixedPoint.Cos(angle);
        Sin = FixedPoint.Sin(angle);
        _lag = rate.Samples(LagMs);
        _gain = 2 * (FixedPoint.One - FixedPoint.Cos(_lag * angle));
    }

    /// <summary>
    /// The tone's share of the energy of the block's second difference, in percent, or 0 where the tone is no hum.
    /// Its phasor is given in microvolts, at sample <paramref name="first"/>.
    /// </summary>
    public int Measure(int[] microvolts, int first, int end, IPacer pacer, out long real, out long imaginary)
    {
        int lag = _lag;
        long twiceCos = 2 * Cos, newer = 0, older = 0, energy = 1;

        // Running backwards leaves the phase that the tone has at the start.
        for (int i = end - lag - 1; i >= first; i--)
        {
            long difference = (2 * microvolts[i]) - microvolts[i - lag] - microvolts[i + lag];
            long next = difference + (twiceCos * newer / FixedPoint.One) - older;
            older = newer;
            newer = next;
            energy += difference * difference;
            if ((i & 3) == 0)
            {
                pacer.KeepSampling();
            }
        }

        pacer.KeepSampling();
        int count = end - lag - first;
        long scale = count * _gain / 2;
        real = ((newer << FixedPoint.Bits) - (Cos * older)) / scale;
        imaginary = -Sin * older / scale;
        long power = (real * real) + (imaginary * imaginary);
        if (power is < WeakestMicrovolts * WeakestMicrovolts or > StrongestMicrovolts * StrongestMicrovolts)
        {
            return 0;
        }

        long percent = 100 * FixedPoint.Multiply(FixedPoint.Multiply(power, _gain), _gain) * count / 2 / energy;
        return percent < LeastEnergyPercent ? 0 : (int)percent;
    }
}
