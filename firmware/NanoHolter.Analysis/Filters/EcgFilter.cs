namespace NanoHolter.Analysis.Filters;

/// <summary>
/// High-pass at 0.5 Hz, notches at both mains frequencies so that nobody has to choose, and low-pass at 40 Hz.
/// The sections are in transposed direct form II, and run over a block in one method:
/// in the interpreter a local costs half of what a field does, and a call as much as five.
/// </summary>
internal sealed class EcgFilter
{
    /// <summary>The largest input magnitude that cannot overflow; beyond an ADS1292's range at any gain.</summary>
    public const int InputLimitMicrovolts = 4_100_000;

    public const int HighPassMillihertz = 500;
    private const int LowPassMillihertz = 40_000;
    private const int NotchWidthMillihertz = 10_000;

    private const int SamplesBetweenPolls = 3;

    // Rounding errors, and the limit cycles that they sustain, stay below the output's last bit.
    private const int GuardBits = 10;

    /// <summary>The delay of a QRS complex, which is an eighth more than that of slow waves.</summary>
    public readonly int DelaySamples;

    private readonly long _highPassGain;
    private readonly long _notchB0, _notchA2, _notch50A1, _notch60A1;
    private readonly long _lowB0, _lowA1, _lowA2;

    // The baseline keeps every fractional bit, so a constant input decays to exactly zero.
    private long _baseline;
    private long _notch50State1, _notch50State2;
    private long _notch60State1, _notch60State2;
    private long _lowState1, _lowState2;

    public EcgFilter(SampleRate rate)
    {
        long k = FixedPoint.Warp(HighPassMillihertz, rate);
        _highPassGain = FixedPoint.Divide(2 * k, FixedPoint.One + k);

        // Notches of one width differ only in A1.
        Biquad notch50 = Biquad.Notch(50_000, NotchWidthMillihertz, rate);
        Biquad notch60 = Biquad.Notch(60_000, NotchWidthMillihertz, rate);
        _notchB0 = notch50.B0;
        _notchA2 = notch50.A2;
        _notch50A1 = notch50.A1;
        _notch60A1 = notch60.A1;

        Biquad lowPass = Biquad.LowPass(LowPassMillihertz, rate);
        _lowB0 = lowPass.B0;
        _lowA1 = lowPass.A1;
        _lowA2 = lowPass.A2;

        DelaySamples =
            (int)((((notch50.Delay + notch60.Delay + lowPass.Delay) * 9 / 8) + (FixedPoint.One / 2)) >> FixedPoint.Bits);
    }

    /// <summary>
    /// Filters samples <paramref name="first"/> to <paramref name="end"/> - 1 onto the history, clipped to 16 bits.
    /// </summary>
    public void Run(int[] microvolts, int first, int end, SignalHistory history, IPacer pacer)
    {
        long highPassGain = _highPassGain, baseline = _baseline;
        long notchB0 = _notchB0, notchA2 = _notchA2;
        long notch50A1 = _notch50A1, notch50State1 = _notch50State1, notch50State2 = _notch50State2;
        long notch60A1 = _notch60A1, notch60State1 = _notch60State1, notch60State2 = _notch60State2;
        long lowB0 = _lowB0, lowA1 = _lowA1, lowA2 = _lowA2, lowState1 = _lowState1, lowState2 = _lowState2;
        short[] output = history.Microvolts;
        int mask = history.Mask;
        int shift = (int)history.End - first;
        for (int i = first; i < end; i++)
        {
            if (i % SamplesBetweenPolls == 0)
            {
                pacer.KeepSampling();
            }

            long highPassed = ((long)microvolts[i] << GuardBits) - (baseline >> FixedPoint.Bits);
            baseline += highPassGain * highPassed;

            long scaled = notchB0 * highPassed;
            long without50 = (scaled + notch50State1) >> FixedPoint.Bits;
            notch50State1 = (notch50A1 * (highPassed - without50)) + notch50State2;
            notch50State2 = scaled - (notchA2 * without50);

            scaled = notchB0 * without50;
            long without60 = (scaled + notch60State1) >> FixedPoint.Bits;
            notch60State1 = (notch60A1 * (without50 - without60)) + notch60State2;
            notch60State2 = scaled - (notchA2 * without60);

            scaled = lowB0 * without60;
            long lowPassed = (scaled + lowState1) >> FixedPoint.Bits;
            lowState1 = scaled + scaled - (lowA1 * lowPassed) + lowState2;
            lowState2 = scaled - (lowA2 * lowPassed);

            int result = (int)((lowPassed + (1 << (GuardBits - 1))) >> GuardBits);
            output[(i + shift) & mask] =
                (short)(result == (short)result ? result : result > 0 ? short.MaxValue : -short.MaxValue);
        }

        pacer.KeepSampling();
        history.End += end - first;
        _baseline = baseline;
        _notch50State1 = notch50State1;
        _notch50State2 = notch50State2;
        _notch60State1 = notch60State1;
        _notch60State2 = notch60State2;
        _lowState1 = lowState1;
        _lowState2 = lowState2;
    }

    /// <summary>Hides a step that the input is about to take, such as the one after a gap.</summary>
    public void Absorb(int stepMicrovolts) => _baseline += (long)stepMicrovolts << (GuardBits + FixedPoint.Bits);

    /// <summary>Acts as if the input had always had this value, so that an electrode offset causes no transient.</summary>
    public void Settle(int microvolts)
    {
        _baseline = _notch50State1 = _notch50State2 = _notch60State1 = _notch60State2 = _lowState1 = _lowState2 = 0;
        Absorb(microvolts);
    }
}
