using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Scoring.Rhythm;

/// <summary>Reported episodes as stretches of time.</summary>
internal static class EpisodeEvents
{
    public static Stretch Stretch(this EpisodeEvent episode) => new(episode.Seconds, episode.EndSeconds);

    public static Stretches Stretches(this IEnumerable<EpisodeEvent> episodes) => new(episodes.Select(Stretch));

    public static EpisodeEvent[] OfKind(this IEnumerable<EpisodeEvent> episodes, params EpisodeKind[] kinds) =>
        [.. episodes.Where(episode => kinds.Contains(episode.Kind))];
}
