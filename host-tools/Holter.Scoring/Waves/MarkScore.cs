namespace Holter.Scoring.Waves;

/// <summary>
/// How one kind of mark was found. An error is the reported time less the annotated one, pooled over the matches.
/// </summary>
internal readonly record struct MarkScore(MatchCounts Counts, double ErrorsMs, double SquaredErrorsMs)
{
    public double MeanErrorMs => ErrorsMs / Counts.TruePositives;

    public double SdErrorMs => Math.Sqrt(Math.Max(0, (SquaredErrorsMs / Counts.TruePositives) - (MeanErrorMs * MeanErrorMs)));

    public static MarkScore operator +(MarkScore a, MarkScore b) =>
        new(a.Counts + b.Counts, a.ErrorsMs + b.ErrorsMs, a.SquaredErrorsMs + b.SquaredErrorsMs);

    /// <summary>Matches two sets of times one to one. An error equal to the tolerance is within it.</summary>
    public static MarkScore Of(IEnumerable<double> referenceSeconds, IEnumerable<double> foundSeconds, double toleranceMs)
    {
        long[] referenceMicroseconds = InMicroseconds(referenceSeconds);
        long[] foundMicroseconds = InMicroseconds(foundSeconds);
        var pairs = BeatMatcher.Align(referenceMicroseconds, foundMicroseconds, (long)Math.Round(toleranceMs * 1000)).ToList();
        double[] errorsMs =
        [
            .. pairs.Where(pair => pair is (not null, not null))
                .Select(pair => (foundMicroseconds[pair.Found!.Value] - referenceMicroseconds[pair.Reference!.Value]) / 1000.0),
        ];
        return new MarkScore(
            MatchCounts.Of(pairs, pair => pair.Reference is not null, pair => pair.Found is not null),
            errorsMs.Sum(),
            errorsMs.Sum(error => error * error));
    }

    private static long[] InMicroseconds(IEnumerable<double> seconds) =>
        [.. seconds.Select(time => (long)Math.Round(time * 1e6)).Order()];
}
