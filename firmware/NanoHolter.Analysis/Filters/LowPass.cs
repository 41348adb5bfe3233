namespace NanoHolter.Analysis.Filters;

/// <summary>A second-order Butterworth low-pass in transposed direct form II.</summary>
internal sealed class LowPass
{
    private readonly long _b0;
    private readonly long _a1;
    private readonly long _a2;
    private long _state1;
    private long _state2;

    public LowPass(int cornerMillihertz, SampleRate rate)
    {
        long k = FixedPoint.Tan(FixedPoint.HalfAngle(cornerMillihertz, rate));
        long kSquared = FixedPoint.Multiply(k, k);
        long damping = FixedPoint.Multiply(FixedPoint.Sqrt2, k);
        long norm = FixedPoint.One + damping + kSquared;
        _b0 = FixedPoint.Divide(kSquared, norm);
        _a1 = FixedPoint.Divide(2 * (kSquared - FixedPoint.One), norm);
        _a2 = FixedPoint.Divide(FixedPoint.One - damping + kSquared, norm);
    }

    /// <summary>The group delay of slow waves, in fixed-point samples.</summary>
    public long Delay => FixedPoint.Divide(FixedPoint.One - _a2, FixedPoint.One + _a1 + _a2);

    public long Step(long x)
    {
        x *= _b0;
        long y = (x + _state1) >> FixedPoint.Bits;
        _state1 = x + x - (_a1 * y) + _state2;
        _state2 = x - (_a2 * y);
        return y;
    }

    public void Reset() => _state1 = _state2 = 0;
}
