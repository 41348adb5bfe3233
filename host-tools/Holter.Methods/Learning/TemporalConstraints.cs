namespace Holter.Methods;

/// <summary>How R peaks are chosen from their scores.</summary>
internal sealed record RPeakRule(double Threshold, double RefractoryMs)
{
    public int[] Select(Signal signal, double[] scores) =>
        Peaks.Strongest(
            Enumerable.Range(0, scores.Length).Where(i => scores[i] >= Threshold), scores, signal.Samples(RefractoryMs));
}

/// <summary>How a P or T peak is chosen, in a window whose ends are counted from R.</summary>
internal sealed record WaveRule(double Threshold, double FromMs, double ToMs)
{
    /// <summary>The samples that pass the paper's five-point test for a peak (its equation 10).</summary>
    public static IEnumerable<int> Candidates(Signal x, IEnumerable<int> samples) => samples.Where(i =>
        i >= 2 && i + 2 < x.Length && x[i - 1] > x[i - 2] && x[i] >= x[i - 1] && x[i + 1] <= x[i] && x[i + 2] < x[i + 1]);

    /// <summary>The best candidate, or null where it is doubtful. Samples that are no candidates have a score of 0.</summary>
    public int? Select(Signal signal, double[] scores, int rPeak)
    {
        int? best = null;
        double bestScore = 0;
        int last = Math.Min(scores.Length - 1, rPeak + signal.Samples(ToMs));
        for (int i = Math.Max(0, rPeak + signal.Samples(FromMs)); i <= last; i++)
        {
            if (scores[i] > bestScore)
            {
                (best, bestScore) = (i, scores[i]);
            }
        }

        return bestScore >= Threshold ? best : null;
    }
}
