namespace NanoHolter.Analysis.Filters;

/// <summary>Arithmetic for filter design, in integers, so that the host and the device get the same coefficients.</summary>
internal static class FixedPoint
{
    public const int Bits = 24;
    public const long One = 1L << Bits;
    public const long Pi = 52_707_179;
    public const long Sqrt2 = 23_726_566;

    public static long Multiply(long a, long b) => ((a * b) + (One / 2)) >> Bits;

    public static long Divide(long a, long b) => (a << Bits) / b;

    /// <summary>Half of the angle by which a tone turns in one sample.</summary>
    public static long HalfAngle(int toneMillihertz, SampleRate rate) => Pi * toneMillihertz / rate.Millihertz;

    public static long Cos(long radians) => TaylorSeries(radians, One, 0);

    /// <summary>The tangent of the half angle: the frequency as the bilinear transform sees it.</summary>
    public static long Warp(int toneMillihertz, SampleRate rate)
    {
        long radians = HalfAngle(toneMillihertz, rate);
        return Divide(TaylorSeries(radians, radians, 1), Cos(radians));
    }

    private static long TaylorSeries(long radians, long term, int power)
    {
        long square = Multiply(radians, radians);
        long sum = 0;
        for (; term != 0; power += 2)
        {
            sum += term;
            term = -Multiply(term, square) / ((power + 1) * (power + 2));
        }

        return sum;
    }
}
