namespace Holter.Scoring;

/// <summary>The figures for how late things were reported. Each is null where nothing was.</summary>
internal static class Delays
{
    public static double? Median(double[] seconds) => seconds.Length == 0 ? null : seconds.Order().ElementAt(seconds.Length / 2);

    public static double? Longest(double[] seconds) => seconds.Length == 0 ? null : seconds.Max();
}
