using Holter.Datasets.Annotations;
using Holter.Scoring;
using Holter.Scoring.Rhythm;

namespace Holter.Cli.Evaluation;

/// <summary>The tables of episodes, strips and runs, and the figures in each.</summary>
internal sealed class RhythmSections(bool listsRecords)
{
    private const double SecondsPerHour = 3600;

    private static readonly Figure<EpisodeScore>[] HowMuchWasFound =
    [
        new("Episodes", "reference_episodes", 0, score => score.Episodes.Reference),
        new("Found", "found_episodes", 0, score => score.Episodes.Found),
        Figure.Percentage<EpisodeScore>("Se", "episode_sensitivity", score => score.Episodes.Sensitivity),
        new("Seconds", "reference_s", 0, score => score.Seconds.Reference),
        new(null, "found_s", 0, score => score.Seconds.Found),
        Figure.Percentage<EpisodeScore>("Duration Se", "duration_sensitivity", score => score.Seconds.Sensitivity),
        new("Unflagged s", "unflagged_s", 0, score => score.UnflaggedSeconds),
        new("Delay s", "delay_median_s", 1, score => score.MedianDelaySeconds),
        new("Max s", "delay_longest_s", 1, score => score.LongestDelaySeconds),
    ];

    private static readonly Figure<EpisodeScore>[] HowMuchIsTrue =
    [
        new("Reported", "reported_episodes", 0, score => score.Episodes.Reported),
        new("False", "false_episodes", 0, score => score.Episodes.False),
        Figure.Percentage<EpisodeScore>("PPV", "episode_ppv", score => score.Episodes.Ppv),
        new(null, "reported_s", 0, score => score.Seconds.Reported),
        Figure.Percentage<EpisodeScore>("Duration PPV", "duration_ppv", score => score.Seconds.Ppv),
    ];

    public IEvaluationSection[] All =>
    [
        Counts(),
        Strips(),
        Episodes("af", "Atrial fibrillation and flutter, against af episodes.", rhythm => rhythm.AtrialFibrillationOrFlutter),
        Episodes(
            "afib", "Atrial fibrillation alone, as by epicmp: af in flutter is false.", rhythm => rhythm.AtrialFibrillation,
            rhythm => rhythm.AtrialFibrillation.Seconds != rhythm.AtrialFibrillationOrFlutter.Seconds),
        Episodes(
            "fast_ventricular",
            $"Fast ventricular rhythms of {RhythmScore.ShortestFastVentricularSeconds} s or more, against vt and vf episodes.",
            rhythm => rhythm.FastVentricular),
        Episodes("vf", "Ventricular flutter and fibrillation, against vf episodes.", rhythm => rhythm.VentricularFibrillation),
        Episodes(
            "asystole", "Asystole, against pause episodes.", rhythm => rhythm.Asystole,
            rhythm => rhythm.Asystole.Seconds.Reference > 0, HowMuchWasFound),
        Runs("v_runs", "Ventricular couplets, short runs of 3 to 5 beats, and long runs.", record => record.VentricularRuns),
        Runs("s_runs", "Supraventricular couplets and runs; af is a long run.", record => record.SupraventricularRuns),
    ];

    private static Figure<EpisodeCounts>[] CountFigures(string kind, Func<EpisodeCounts, OverlapCounts> of) =>
    [
        new(kind, kind, 0, counts => of(counts).Reported),
        new($"False {kind}", $"false_{kind}", 0, counts => of(counts).False),
    ];

    private static Figure<RunScore>[] RunFigures(string heading, string key, Func<RunScore, OverlapCounts> of) =>
    [
        new(heading, $"{key}_reference", 0, score => of(score).Reference),
        new(null, $"{key}_found", 0, score => of(score).Found),
        new(null, $"{key}_reported", 0, score => of(score).Reported),
        new("False", $"{key}_false", 0, score => of(score).False),
        Figure.Percentage<RunScore>("Se", $"{key}_sensitivity", score => of(score).Sensitivity),
        Figure.Percentage<RunScore>("PPV", $"{key}_ppv", score => of(score).Ppv),
    ];

    private static MatchCounts StripCounts(ScoredRecord strip) => MatchCounts.Of(
        [strip], each => each.Record.Label == StripLabel.AtrialFibrillation, each => each.Rhythm!.IsMostlyAtrialFibrillation);

    private RhythmSection<EpisodeCounts> Counts() => new(
        "episodes",
        "Episodes reported. A false one overlaps no annotated rhythm of its sort.",
        record => record.Rhythm is not null,
        _ => true,
        new(record => record.Rhythm!.Counts, EpisodeCounts.Sum,
        [
            new("Hours", "hours", 1, counts => counts.Seconds / SecondsPerHour),
            new("Unreadable %", "unreadable_percent", 1, counts => 100 * counts.UnreadableSeconds / counts.Seconds),
            .. CountFigures("af", counts => counts.Af),
            .. CountFigures("vt", counts => counts.Vt),
            .. CountFigures("vf", counts => counts.Vf),
        ]),
        listsRecords);

    private RhythmSection<MatchCounts> Strips() => new(
        "af_strips",
        "Atrial fibrillation by strip: af episodes cover over half of it.",
        record => record is { Rhythm: not null, Record.Label: not null },
        record => StripCounts(record) != default,
        new(StripCounts, strips => strips.Aggregate(default(MatchCounts), (a, b) => a + b),
        [
            new("AF strips", "reference_strips", 0, counts => counts.ReferenceCount),
            new("TP", "tp", 0, counts => counts.TruePositives),
            new("FP", "fp", 0, counts => counts.FalsePositives),
            new("FN", "fn", 0, counts => counts.FalseNegatives),
            new("Se", "sensitivity", 1, counts => counts.Sensitivity),
            new("PPV", "ppv", 1, counts => counts.Ppv),
            new("F1", "f1", 1, counts => counts.F1),
        ]),
        listsRecords);

    private RhythmSection<EpisodeScore> Episodes(
        string key, string title, Func<RhythmScore, EpisodeScore> of,
        Func<RhythmScore, bool>? isOfNote = null, Figure<EpisodeScore>[]? figures = null) => new(
        key,
        title,
        record => record is { Rhythm: not null, Record.Label: null },
        record => isOfNote?.Invoke(record.Rhythm!) ?? of(record.Rhythm!).Seconds != default,
        new(record => of(record.Rhythm!), EpisodeScore.Sum, figures ?? [.. HowMuchWasFound, .. HowMuchIsTrue]),
        listsRecords);

    private RhythmSection<RunScore> Runs(string key, string title, Func<ScoredRecord, RunScore?> of) => new(
        key,
        title,
        record => of(record) is not null,
        record => of(record) != default(RunScore),
        new(record => of(record)!.Value, RunScore.Sum,
        [
            .. RunFigures("Couplets", "couplet", score => score.Couplets),
            .. RunFigures("Short runs", "short_run", score => score.ShortRuns),
            .. RunFigures("Long runs", "long_run", score => score.LongRuns),
        ]),
        listsRecords);
}
