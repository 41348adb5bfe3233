using NanoHolter.Analysis;

namespace Holter.Signals;

/// <summary>The order in which a reader should see episodes: worst first.</summary>
internal static class EpisodeOrder
{
    public static IReadOnlyList<EpisodeKind> Kinds { get; } =
    [
        EpisodeKind.VentricularFibrillation, EpisodeKind.VentricularTachycardia, EpisodeKind.Pause,
        EpisodeKind.AtrialFibrillation, EpisodeKind.Idioventricular, EpisodeKind.SupraventricularTachycardia,
        EpisodeKind.Bradycardia, EpisodeKind.Tachycardia, EpisodeKind.Bigeminy, EpisodeKind.Trigeminy,
        EpisodeKind.Marker, EpisodeKind.Unreadable,
    ];

    /// <summary>The slowest bradycardia comes first, the fastest tachycardia, and of other kinds the longest.</summary>
    public static IEnumerable<EpisodeEvent> WorstFirst(this IEnumerable<EpisodeEvent> ofOneKind) => ofOneKind
        .OrderByDescending(episode => episode.Kind switch
        {
            EpisodeKind.Bradycardia => -episode.MeanBpm,
            EpisodeKind.Tachycardia => episode.MeanBpm,
            _ => 0,
        })
        .ThenByDescending(episode => episode.DurationSeconds);
}
