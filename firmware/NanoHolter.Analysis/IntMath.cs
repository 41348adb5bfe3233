namespace NanoHolter.Analysis;

/// <summary>The few integer functions that the stages share. CoreLibrary has no System.Math.</summary>
internal static class IntMath
{
    /// <summary>The <see cref="Share"/> of two equals.</summary>
    public const int EvenShare = 500;

    public static int Abs(int value) => value < 0 ? -value : value;

    public static int Min(int a, int b) => a < b ? a : b;

    public static int Max(int a, int b) => a > b ? a : b;

    /// <summary>
    /// Compares two magnitudes below two million on a scale of 0 to 1000, where 500 means equal.
    /// Unlike a ratio it cannot overflow a feature, and it resolves small and large alike.
    /// </summary>
    public static int Share(int part, int other) => 1000 * part / (part + other + 1);

    /// <summary>The square root, rounded down, of a value below 2^20.</summary>
    public static int Sqrt(int value)
    {
        int root = 0;
        for (int bit = 512; bit != 0; bit >>= 1)
        {
            int trial = root + bit;
            if (trial * trial <= value)
            {
                root = trial;
            }
        }

        return root;
    }
}
