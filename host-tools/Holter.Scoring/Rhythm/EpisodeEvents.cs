using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Scoring.Rhythm;

/// <summary>Reported episodes as stretches of time.</summary>
internal static class EpisodeEvents
{
    public static Stretches Stretches(this IEnumerable<EpisodeEvent> episodes) => new(episodes.Select(each => each.Span));

    public static EpisodeEvent[] OfKind(this IEnumerable<EpisodeEvent> episodes, params EpisodeKind[] kinds) =>
        [.. episodes.Where(episode => kinds.Contains(episode.Kind))];
}
