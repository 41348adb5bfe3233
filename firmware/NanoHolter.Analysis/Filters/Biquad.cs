namespace NanoHolter.Analysis.Filters;

/// <summary>
/// The fixed-point coefficients of a second-order section whose numerator is symmetric, by the bilinear transform.
/// </summary>
internal sealed class Biquad
{
    public readonly long B0;
    public readonly long A1;
    public readonly long A2;

    private Biquad(long b0, long a1, long a2)
    {
        B0 = b0;
        A1 = a1;
        A2 = a2;
    }

    /// <summary>The group delay of slow waves, in fixed-point samples.</summary>
    public long Delay => FixedPoint.Divide(FixedPoint.One - A2, FixedPoint.One + A1 + A2);

    /// <summary>A notch. Its numerator is B0, A1, B0.</summary>
    public static Biquad Notch(int centreMillihertz, int widthMillihertz, SampleRate rate)
    {
        long b0 = FixedPoint.Divide(FixedPoint.One, FixedPoint.One + FixedPoint.Warp(widthMillihertz, rate));
        long cosine = FixedPoint.Cos(2 * FixedPoint.HalfAngle(centreMillihertz, rate));
        return new Biquad(b0, -2 * FixedPoint.Multiply(b0, cosine), (2 * b0) - FixedPoint.One);
    }

    /// <summary>A Butterworth low-pass. Its numerator is B0, 2 B0, B0.</summary>
    public static Biquad LowPass(int cornerMillihertz, SampleRate rate)
    {
        long k = FixedPoint.Warp(cornerMillihertz, rate);
        long kSquared = FixedPoint.Multiply(k, k);
        long damping = FixedPoint.Multiply(FixedPoint.Sqrt2, k);
        long norm = FixedPoint.One + damping + kSquared;
        return new Biquad(
            FixedPoint.Divide(kSquared, norm),
            FixedPoint.Divide(2 * (kSquared - FixedPoint.One), norm),
            FixedPoint.Divide(FixedPoint.One - damping + kSquared, norm));
    }
}
