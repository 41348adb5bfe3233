using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Analysis;

/// <summary>Has the firmware's rhythm stage judge a stream's rates and pauses again, by other limits.</summary>
internal static class OtherLimits
{
    /// <summary>The episodes come closed, just before the end.</summary>
    /// <param name="change">Makes the new limits from those of the stream.</param>
    public static IEnumerable<StreamEvent> Apply(IEnumerable<StreamEvent> events, Func<RhythmLimits, RhythmLimits> change)
    {
        EpisodeLog first = new(), again = new();
        RhythmLimits? limits = null;
        RhythmStage? stage = null;
        foreach (StreamEvent next in events)
        {
            limits ??= change((next as RunEvent)?.Limits ?? RhythmLimits.Default);
            stage ??= new RhythmStage(next.Seconds, limits);
            first.Add(next);
            if (next is EpisodeEvent)
            {
                continue;
            }

            foreach (StreamEvent judged in stage.Add(next).Where(judged => judged is not StatusEvent))
            {
                again.Add(judged);
            }

            foreach (EpisodeEvent episode in next is EndEvent ? Merge(first.Finish(), again.Finish(), limits) : [])
            {
                yield return episode;
            }

            yield return next is RunEvent run ? run with { Limits = limits } : next;
        }
    }

    // Only the first verdict had the waveform, so its pauses stand if they are long enough.
    private static IEnumerable<EpisodeEvent> Merge(
        IReadOnlyList<EpisodeEvent> first, IReadOnlyList<EpisodeEvent> again, RhythmLimits limits)
    {
        static bool IsRate(EpisodeEvent episode) => episode.Kind is EpisodeKind.Bradycardia or EpisodeKind.Tachycardia;

        // The stage rounds times to the millisecond.
        var known = new Stretches(first.Where(episode => episode.Kind is EpisodeKind.Pause or EpisodeKind.VentricularFibrillation)
            .Select(episode => new Stretch(episode.Seconds + 0.002, episode.EndSeconds - 0.002)));
        return first
            .Where(episode => episode.Kind == EpisodeKind.Pause
                ? Math.Round(1000 * episode.DurationSeconds) >= limits.PauseMs
                : !IsRate(episode))
            .Concat(again.Where(episode => episode.Kind == EpisodeKind.Pause ? !known.Overlaps(episode.Span) : IsRate(episode)))
            .OrderBy(episode => episode.Seconds);
    }
}
