using Holter.Signals;

namespace Holter.Scoring.Rhythm;

/// <summary>How the episodes of one rhythm were found, by the rules of ANSI/AAMI EC57. Scores add up to gross figures.</summary>
internal sealed record EpisodeScore
{
    /// <summary>Any overlap makes an episode true.</summary>
    public OverlapCounts Episodes { get; private init; }

    public OverlapCounts Seconds { get; private init; }

    /// <summary>The annotated time that was neither found nor marked unreadable, and so passes for harmless.</summary>
    public double UnflaggedSeconds { get; private init; }

    public double? MedianDelaySeconds => DelaysSeconds.UpperMedian();

    public double? LongestDelaySeconds => DelaysSeconds.Max(seconds => (double?)seconds);

    /// <summary>For each annotated episode that was found, the time from its onset to the first announcement.</summary>
    private double[] DelaysSeconds { get; init; } = [];

    /// <param name="reference">The annotated episodes.</param>
    /// <param name="episodes">The reported ones. Those that overlap or touch count as one.</param>
    /// <param name="unreadable">The time that was reported as unreadable.</param>
    /// <param name="shortestSeconds">A shorter annotated episode counts by its duration, but need not be found.</param>
    public static EpisodeScore Of(
        Stretches reference, IReadOnlyList<EpisodeEvent> episodes, Stretches unreadable, double shortestSeconds = 0)
    {
        Stretches reported = episodes.Stretches();
        Stretch[] sought = [.. reference.Where(stretch => stretch.Seconds >= shortestSeconds)];
        double sharedSeconds = reference.Within(reported).Seconds;
        return new EpisodeScore
        {
            Episodes = new(sought.Length, sought.Count(reported.Overlaps), reported.Count, reported.Count(reference.Overlaps)),
            Seconds = new(reference.Seconds, sharedSeconds, reported.Seconds, sharedSeconds),
            UnflaggedSeconds = reference.Seconds - reference.Within(reported.Or(unreadable)).Seconds,
            DelaysSeconds = [.. sought.Select(stretch => DelaySeconds(stretch, episodes)).OfType<double>()],
        };
    }

    public static EpisodeScore Sum(IEnumerable<EpisodeScore> scores) =>
        scores.Aggregate(new EpisodeScore(), (a, b) => new EpisodeScore
        {
            Episodes = a.Episodes + b.Episodes,
            Seconds = a.Seconds + b.Seconds,
            UnflaggedSeconds = a.UnflaggedSeconds + b.UnflaggedSeconds,
            DelaysSeconds = [.. a.DelaysSeconds, .. b.DelaysSeconds],
        });

    // An episode that was announced before the onset, and still lasts, is not late.
    private static double? DelaySeconds(Stretch annotated, IEnumerable<EpisodeEvent> episodes) =>
        episodes.Where(episode => episode.Span.Overlaps(annotated)).Min(episode => episode.ReportedSeconds) is double first
            ? Math.Max(0, first - annotated.StartSeconds)
            : null;
}
