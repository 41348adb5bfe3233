using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Scoring;

/// <summary>How a method did on a record. Scores add up to gross figures.</summary>
internal sealed record BeatScore
{
    public const double TightToleranceMs = 25;

    public MatchCounts Beats { get; private init; }

    /// <summary>The counts at <see cref="TightToleranceMs"/>.</summary>
    public MatchCounts Tight { get; private init; }

    public MatchCounts Ventricular { get; private init; }

    public MatchCounts Supraventricular { get; private init; }

    /// <summary>
    /// Counts only beats marked good as reported: its sensitivity is the share of true beats found and marked good.
    /// </summary>
    public MatchCounts Good { get; private init; }

    /// <summary>Whether the method labels beats, without which the V and S counts say nothing.</summary>
    public bool HasLabels { get; private init; }

    /// <summary>Whether the method marks beats as good or noisy.</summary>
    public bool HasQuality { get; private init; }

    /// <summary>Over the matches, with no offset removed.</summary>
    public double RmsErrorMs => Math.Sqrt(SquaredErrorsMs / Beats.TruePositives);

    public double MeanErrorMs => ErrorsMs / Beats.TruePositives;

    public double? MedianDelaySeconds => DelaysSeconds.UpperMedian();

    public double? LongestDelaySeconds => DelaysSeconds.Max(seconds => (double?)seconds);

    private double ErrorsMs { get; init; }

    private double SquaredErrorsMs { get; init; }

    private double[] DelaysSeconds { get; init; } = [];

    public static BeatScore Of(
        ReferenceBeats reference, IReadOnlyList<BeatRow> found, double toleranceMs = BeatMatcher.StandardToleranceMs)
    {
        IReadOnlyList<BeatPair> pairs = BeatMatcher.Match(reference, found, toleranceMs);
        double[] errorsMs =
        [
            .. pairs.Where(pair => pair is { Reference: not null, Found: not null })
                .Select(pair => 1000 * (pair.Found!.TimeSeconds - (pair.Reference!.Sample / reference.RateHz))),
        ];
        return new BeatScore
        {
            Beats = CountBeats(pairs),
            Tight = CountBeats(BeatMatcher.Match(reference, found, TightToleranceMs)),
            Ventricular = CountLabel(pairs, BeatClass.Ventricular, BeatLabel.Ventricular, [BeatClass.Fusion, BeatClass.Unknown]),
            Supraventricular = CountLabel(pairs, BeatClass.Supraventricular, BeatLabel.Supraventricular, [BeatClass.Unknown]),
            Good = MatchCounts.Of(pairs, pair => pair.Reference is not null, pair => pair.Found?.IsGood == true),
            HasLabels = found.Any(row => row.Label is not null),
            HasQuality = found.Any(row => row.IsGood is not null),
            ErrorsMs = errorsMs.Sum(),
            SquaredErrorsMs = errorsMs.Sum(error => error * error),
            DelaysSeconds = [.. found.Select(row => row.ReportedSeconds - row.TimeSeconds).OfType<double>()],
        };
    }

    public static BeatScore Sum(IEnumerable<BeatScore> scores) => scores.Aggregate(new BeatScore(), (a, b) => new BeatScore
    {
        Beats = a.Beats + b.Beats,
        Tight = a.Tight + b.Tight,
        Ventricular = a.Ventricular + b.Ventricular,
        Supraventricular = a.Supraventricular + b.Supraventricular,
        Good = a.Good + b.Good,
        HasLabels = a.HasLabels || b.HasLabels,
        HasQuality = a.HasQuality || b.HasQuality,
        ErrorsMs = a.ErrorsMs + b.ErrorsMs,
        SquaredErrorsMs = a.SquaredErrorsMs + b.SquaredErrorsMs,
        DelaysSeconds = [.. a.DelaysSeconds, .. b.DelaysSeconds],
    });

    private static MatchCounts CountBeats(IEnumerable<BeatPair> pairs) =>
        MatchCounts.Of(pairs, pair => pair.Reference is not null, pair => pair.Found is not null);

    private static MatchCounts CountLabel(
        IEnumerable<BeatPair> pairs, BeatClass truth, BeatLabel label, BeatClass[] neitherWay) =>
        MatchCounts.Of(
            pairs.Where(pair => pair.Reference is null || !neitherWay.Contains(pair.Reference.Class)),
            pair => pair.Reference?.Class == truth,
            pair => pair.Found?.Label == label);
}
