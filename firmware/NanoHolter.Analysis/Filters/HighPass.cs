namespace NanoHolter.Analysis.Filters;

/// <summary>A first-order high-pass. The baseline keeps every fractional bit, so a constant input decays to exactly zero.</summary>
internal sealed class HighPass
{
    private readonly long _gain;
    private long _baseline;

    public HighPass(int cornerMillihertz, SampleRate rate)
    {
        long k = FixedPoint.Tan(FixedPoint.HalfAngle(cornerMillihertz, rate));
        _gain = FixedPoint.Divide(2 * k, FixedPoint.One + k);
    }

    public long Step(long x)
    {
        x -= _baseline >> FixedPoint.Bits;
        _baseline += _gain * x;
        return x;
    }

    /// <summary>Hides a step that the input is about to take.</summary>
    public void Absorb(long step) => _baseline += step << FixedPoint.Bits;

    /// <summary>Acts as if the input had always been <paramref name="x"/>.</summary>
    public void Settle(long x) => _baseline = x << FixedPoint.Bits;
}
