namespace NanoHolter.Analysis.Filters;

/// <summary>
/// A low-pass with a triangular impulse response, and a first-order high-pass at 0.5 Hz. Neither can ring.
/// The low-pass is two moving averages of 8 ms: its corner is near 45 Hz, and it delays every frequency alike.
/// </summary>
internal sealed class EcgFilter
{
    /// <summary>The largest input magnitude that cannot overflow; beyond an ADS1292's range at any gain.</summary>
    public const int InputLimitMicrovolts = 4_100_000;

    public const int HighPassMillihertz = 500;

    private const int AverageMs = 8;
    private const int SamplesBetweenPolls = 8;

    private readonly int _width;
    private readonly long _gain;
    private readonly long _leak;

    // The output, in fixed point. It is half a microvolt high, so that cutting off the fraction rounds it.
    private long _level = FixedPoint.One / 2;

    public EcgFilter(SampleRate rate)
    {
        _width = rate.Samples(AverageMs);
        _gain = FixedPoint.One / (_width * _width);
        _leak = FixedPoint.Angle(HighPassMillihertz, rate);
    }

    public int DelaySamples => _width - 1;

    /// <summary>How many samples before the first <see cref="Run"/> reads.</summary>
    public int ReachSamples => 2 * _width;

    /// <summary>
    /// Filters samples <paramref name="first"/> to <paramref name="end"/> - 1 onto the history, clipped to 16 bits.
    /// Only steps of the input count, so a caller hides a step by moving the samples before the first to the new level.
    /// </summary>
    public void Run(int[] microvolts, int first, int end, SignalHistory history, IPacer pacer)
    {
        // In the interpreter a local costs half of what a field does.
        int width = _width, reach = width + width;
        long gain = _gain, leak = _leak, level = _level, result = level >> FixedPoint.Bits;
        short[] output = history.Microvolts;
        int mask = history.Mask;
        int shift = (int)history.End - first;

        // The step of the low-passed signal is a running sum. Adding up those steps with a leak is the high-pass.
        long step = 0;
        for (int i = first - width; i < first; i++)
        {
            step += microvolts[i] - microvolts[i - width];
        }

        for (int i = first; i < end;)
        {
            pacer.KeepSampling();
            int nextPoll = i + SamplesBetweenPolls < end ? i + SamplesBetweenPolls : end;
            do
            {
                step += microvolts[i] + microvolts[i - reach] - (2 * microvolts[i - width]);
                result = (level += (gain * step) - (leak * result)) >> FixedPoint.Bits;
                output[(i + shift) & mask] =
                    (short)result == result ? (short)result : (short)(result > 0 ? short.MaxValue : -short.MaxValue);
            }
            while (++i < nextPoll);
        }

        pacer.KeepSampling();
        history.End += end - first;
        _level = level;
    }

    /// <summary>Forgets the signal so far.</summary>
    public void Reset() => _level = FixedPoint.One / 2;
}
