namespace Holter.Methods;

/// <summary>
/// How well scores put peaks before other samples: the areas and curves of ROC and of precision against recall.
/// </summary>
internal sealed record Ranking(
    double Auc, double AveragePrecision, (double X, double Y)[] Roc, (double X, double Y)[] PrecisionRecall)
{
    /// <summary>Sorts both arrays. Equal scores make one step, as in scikit-learn.</summary>
    public static Ranking Of(double[] scores, bool[] isPeak)
    {
        Array.Sort(scores, isPeak);
        double peaks = isPeak.Count(flag => flag);
        double others = isPeak.Length - peaks;
        List<(double X, double Y)> roc = [(0, 0)];
        List<(double X, double Y)> precisionRecall = [(0, 1)];
        double auc = 0, averagePrecision = 0;
        int hits = 0;
        for (int next = scores.Length - 1; next >= 0;)
        {
            (int hitsBefore, int missesBefore) = (hits, scores.Length - 1 - next - hits);
            for (double score = scores[next]; next >= 0 && scores[next].Equals(score); next--)
            {
                hits += isPeak[next] ? 1 : 0;
            }

            int misses = scores.Length - 1 - next - hits;
            double precision = (double)hits / (hits + misses);
            auc += (misses - missesBefore) / others * (hits + hitsBefore) / (2 * peaks);
            averagePrecision += (hits - hitsBefore) / peaks * precision;
            if (hits > hitsBefore)
            {
                roc.AddRange((missesBefore / others, hitsBefore / peaks), (misses / others, hits / peaks));
                precisionRecall.Add((hits / peaks, precision));
            }
        }

        return new Ranking(auc, averagePrecision, [.. roc, (1, 1)], [.. precisionRecall]);
    }
}
