using Holter.Reports.Rhythm;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports;

/// <summary>Something that can get a strip.</summary>
/// <param name="Detail">What is to be said of it beside its group's title. A note is the user's text.</param>
internal sealed record Finding(Stretch Span, string Detail)
{
    /// <summary>Why it stands out, such as "longest". It is then named on the first page, and always gets a strip.</summary>
    public string? Distinction { get; init; }

    /// <summary>Whether its end is worth seeing as well as its onset.</summary>
    public bool NeedsItsEnd { get; init; }
}

/// <summary>Findings of one sort, in the order in which they deserve a strip.</summary>
internal sealed record FindingGroup(string Title, IReadOnlyList<Finding> Ranked)
{
    /// <summary>Whether every one of them gets a strip, however many there are.</summary>
    public bool IsAlwaysShown { get; init; }
}

/// <summary>Sorts all that a log holds into groups of findings.</summary>
internal sealed class Findings
{
    private readonly RhythmLog _log;

    public Findings(SinusIntervals sinus, HeartRate rate)
    {
        _log = sinus.Log;
        Episodes = EpisodeOrder.Kinds.ToDictionary(kind => kind, OfKind);
        Rates = new FindingGroup("Heart rate", [.. AtRate(rate.Lowest, "lowest"), .. AtRate(rate.Highest, "highest")]);
        LongIntervals = Longest(sinus);
        Ectopy = EctopicGroup.In(_log).ToLookup(group => (group.Label, Math.Min(group.BeatCount, 3)));
        Remarks = new FindingGroup("Notes and pinned strips", [.. _log.Review.SelectMany(Remark)]) { IsAlwaysShown = true };
    }

    public IReadOnlyDictionary<EpisodeKind, FindingGroup> Episodes { get; }

    public FindingGroup Rates { get; }

    public FindingGroup LongIntervals { get; }

    public FindingGroup Remarks { get; }

    /// <summary>By label and size: 1 for singles, 2 for couplets, and 3 for any more.</summary>
    public ILookup<(BeatLabel Label, int Size), EctopicGroup> Ectopy { get; }

    /// <summary>The groups that have findings, worst first.</summary>
    public IReadOnlyList<FindingGroup> All => field ??=
    [
        .. EpisodeOrder.Kinds.Select(kind => Episodes[kind]).Concat([Remarks, Rates, LongIntervals])
            .Concat(Ectopy.OrderByDescending(groups => groups.Key.Size).ThenBy(groups => groups.Key.Label).Select(OfEctopy))
            .Where(group => group.Ranked.Count > 0),
    ];

    private static IEnumerable<Finding> AtRate(RateAt? rate, string distinction) =>
        rate is { } at ? [new(new Stretch(at.Seconds, at.Seconds), $"{at.Bpm:F0} bpm") { Distinction = distinction }] : [];

    private static IEnumerable<Finding> Remark(StreamEvent remark) => remark is NoteEvent or PinEvent
        ? [new(new Stretch(remark.Seconds, remark.Seconds), (remark as NoteEvent)?.Text ?? "pinned by the reviewer")]
        : [];

    private static FindingGroup OfEctopy(IGrouping<(BeatLabel Label, int Size), EctopicGroup> groups)
    {
        string origin = groups.Key.Label == BeatLabel.Ventricular ? "Ventricular" : "Supraventricular";
        string title = groups.Key.Size switch { 1 => "single beats", 2 => "couplets", _ => "groups that make no run" };
        var findings = groups.Select(group => new Finding(group.Span, group.BeatCount > 2 ? $"{group.BeatCount} beats" : ""));
        return new FindingGroup($"{origin} {title}", [.. findings.EvenlyFirst()]);
    }

    private FindingGroup OfKind(EpisodeKind kind)
    {
        bool isSlow = kind == EpisodeKind.Bradycardia;
        EpisodeEvent? longest = _log.Of(kind).MaxBy(episode => episode.DurationSeconds);
        EpisodeEvent? extreme = _log.Of(kind).Where(episode => episode.MeanBpm is not null)
            .MaxBy(episode => isSlow ? -episode.MeanBpm : episode.MeanBpm);
        string? DistinctionOf(EpisodeEvent episode) =>
            episode == longest ? (kind == EpisodeKind.Marker ? "first" : "longest")
            : episode == extreme && extreme.MeanBpm != longest!.MeanBpm ? (isSlow ? "slowest" : "fastest")
            : null;

        var findings = _log.Of(kind).WorstFirst().Select(episode => new Finding(episode.Span, episode.Extent())
        {
            Distinction = DistinctionOf(episode),
            NeedsItsEnd = kind is EpisodeKind.VentricularFibrillation or EpisodeKind.Pause || kind.RunLabel() is not null,
        });
        return new FindingGroup(EpisodeWords.Name(kind), [.. findings.OrderBy(finding => finding.Distinction is null)])
        {
            IsAlwaysShown = kind == EpisodeKind.VentricularFibrillation,
        };
    }

    // A dropped beat at a usual rate makes no pause, and would otherwise pass unseen.
    private FindingGroup Longest(SinusIntervals sinus)
    {
        Finding Interval(int end, string remark) =>
            new(new Stretch(_log.Beats[end - 1].Seconds, _log.Beats[end].Seconds), $"{_log.RrMs(end):N0} ms{remark}");

        Stretches pauses = _log.TimeOf(EpisodeKind.Pause);
        int[] longest =
        [
            .. _log.Within(_log.Span).Where(i => _log.Beats[i].HasGoodInterval && !pauses.Overlaps(_log.Before(i)))
                .OrderByDescending(_log.RrMs).Take(1),
        ];
        return new FindingGroup(
            "Long RR intervals",
            [
                .. longest.Select(end => Interval(end, "") with { Distinction = "longest" }),
                .. sinus.Dropped.Except(longest).OrderByDescending(_log.RrMs)
                    .Select(end => Interval(end, ", like a dropped beat")),
            ]);
    }
}
