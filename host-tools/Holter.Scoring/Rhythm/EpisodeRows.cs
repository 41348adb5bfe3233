using Holter.Datasets.Annotations;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Scoring.Rhythm;

/// <summary>Reported episodes as stretches of time.</summary>
internal static class EpisodeRows
{
    public static Stretch Stretch(this EpisodeRow episode) => new(episode.StartSeconds, episode.EndSeconds);

    public static Stretches Stretches(this IEnumerable<EpisodeRow> episodes) => new(episodes.Select(Stretch));

    public static EpisodeRow[] OfKind(this IEnumerable<EpisodeRow> episodes, params EpisodeKind[] kinds) =>
        [.. episodes.Where(episode => kinds.Contains(episode.Kind))];
}
