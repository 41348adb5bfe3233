namespace NanoHolter.Analysis.Filters;

/// <summary>Arithmetic for filter design, in integers, so that the host and the device get the same coefficients.</summary>
internal static class FixedPoint
{
    public const int Bits = 24;
    public const long One = 1L << Bits;

    private const long TwoPi = 105_414_357;

    public static long Multiply(long a, long b) => ((a * b) + (One / 2)) >> Bits;

    /// <summary>The radians by which a tone turns in one sample.</summary>
    public static long Angle(int toneMillihertz, SampleRate rate) => TwoPi * toneMillihertz / rate.Millihertz;

    public static long Cos(long radians) => TaylorSeries(radians, One, 0);

    public static long Sin(long radians) => TaylorSeries(radians, radians, 1);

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
