namespace NanoHolter.Analysis.Filters;

/// <summary>A second-order notch in transposed direct form II. Its symmetry leaves three products a sample.</summary>
internal sealed class Notch
{
    private readonly long _b0;
    private readonly long _a1;
    private readonly long _a2;
    private long _state1;
    private long _state2;

    public Notch(int centreMillihertz, int widthMillihertz, SampleRate rate)
    {
        long k = FixedPoint.Tan(FixedPoint.HalfAngle(widthMillihertz, rate));
        _b0 = FixedPoint.Divide(FixedPoint.One, FixedPoint.One + k);
        _a1 = -2 * FixedPoint.Multiply(_b0, FixedPoint.Cos(2 * FixedPoint.HalfAngle(centreMillihertz, rate)));
        _a2 = (2 * _b0) - FixedPoint.One;
    }

    /// <summary>The group delay of slow waves, in fixed-point samples.</summary>
    public long Delay => FixedPoint.Divide(FixedPoint.One - _a2, FixedPoint.One + _a1 + _a2);

    public long Step(long x)
    {
        long scaled = _b0 * x;
        long y = (scaled + _state1) >> FixedPoint.Bits;
        _state1 = (_a1 * (x - y)) + _state2;
        _state2 = scaled - (_a2 * y);
        return y;
    }

    public void Reset() => _state1 = _state2 = 0;
}
