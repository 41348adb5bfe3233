namespace NanoHolter.Analysis.Filters;

/// <summary>High-pass at 0.5 Hz, notches at both mains frequencies so that nobody has to choose, and low-pass at 40 Hz.</summary>
internal sealed class EcgFilter
{
    /// <summary>The largest input magnitude that cannot overflow; beyond an ADS1292's range at any gain.</summary>
    public const int InputLimitMicrovolts = 4_100_000;

    public const int HighPassMillihertz = 500;
    public const int LowPassMillihertz = 40_000;
    public const int NotchWidthMillihertz = 10_000;

    // Rounding errors, and the limit cycles that they sustain, stay below the output's last bit.
    private const int GuardBits = 10;

    private readonly HighPass _highPass;
    private readonly Notch _notch50Hz;
    private readonly Notch _notch60Hz;
    private readonly LowPass _lowPass;

    public EcgFilter(SampleRate rate)
    {
        _highPass = new HighPass(HighPassMillihertz, rate);
        _notch50Hz = new Notch(50_000, NotchWidthMillihertz, rate);
        _notch60Hz = new Notch(60_000, NotchWidthMillihertz, rate);
        _lowPass = new LowPass(LowPassMillihertz, rate);
    }

    /// <summary>The delay of a QRS complex, which is an eighth more than that of slow waves.</summary>
    public int DelaySamples =>
        (int)((((_notch50Hz.Delay + _notch60Hz.Delay + _lowPass.Delay) * 9 / 8) + (FixedPoint.One / 2)) >> FixedPoint.Bits);

    /// <summary>Filters a sample. The result is in microvolts, clipped to 16 bits.</summary>
    public short Step(int microvolts)
    {
        long fine = _lowPass.Step(_notch60Hz.Step(_notch50Hz.Step(_highPass.Step((long)microvolts << GuardBits))));
        int y = (int)((fine + (1 << (GuardBits - 1))) >> GuardBits);
        if (y == (short)y)
        {
            return (short)y;
        }

        return y > 0 ? short.MaxValue : (short)-short.MaxValue;
    }

    /// <summary>Hides a step that the input is about to take, such as the one after a gap.</summary>
    public void Absorb(int stepMicrovolts) => _highPass.Absorb((long)stepMicrovolts << GuardBits);

    /// <summary>Acts as if the input had always had this value, so that an electrode offset causes no transient.</summary>
    public void Settle(int microvolts)
    {
        _highPass.Settle((long)microvolts << GuardBits);
        _notch50Hz.Reset();
        _notch60Hz.Reset();
        _lowPass.Reset();
    }
}
