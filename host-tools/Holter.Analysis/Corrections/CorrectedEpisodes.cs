using Holter.Formats.Corrections;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Analysis.Corrections;

/// <summary>The episodes of a recording once its beats are corrected, and a reviewer has added and rejected some.</summary>
internal static class CorrectedEpisodes
{
    /// <summary>
    /// Takes the rhythm stage's new verdict where beats have changed, and keeps the first one elsewhere, because only the
    /// first had the waveform.
    /// </summary>
    public static IEnumerable<EpisodeEvent> Merge(
        IReadOnlyList<EpisodeEvent> first, IReadOnlyList<EpisodeEvent> again, Stretches changed, IReadOnlyList<BeatRow> beats)
    {
        foreach (EpisodeKind kind in first.Concat(again).Select(episode => episode.Kind).Distinct())
        {
            ILookup<bool, EpisodeEvent> old = first.Where(episode => episode.Kind == kind)
                .ToLookup(episode => changed.Overlaps(episode.Span) && !Outlasts(episode, beats));
            Stretches redone = changed.Or(old[true].Select(episode => episode.Span));
            IEnumerable<EpisodeEvent> fresh = again.Where(episode => episode.Kind == kind && redone.Overlaps(episode.Span));
            foreach (EpisodeEvent episode in Joined(old[false].Concat(fresh), beats))
            {
                yield return episode;
            }
        }
    }

    /// <summary>Applies the reviewer's own episodes and rejections, in the order in which they were made.</summary>
    public static List<EpisodeEvent> Overrule(
        IEnumerable<EpisodeEvent> found, IEnumerable<Correction> corrections, IReadOnlyList<BeatRow> beats)
    {
        List<EpisodeEvent> episodes = [.. found];
        foreach (Correction correction in corrections)
        {
            if (correction is EpisodeOver added)
            {
                EpisodeEvent episode = Counted(new EpisodeEvent(added.Kind, added.StartS, added.EndS), beats);
                episodes = [
                    .. episodes.Where(other => other.Kind != added.Kind),
                    .. Joined(episodes.Where(other => other.Kind == added.Kind).Append(episode), beats)];
            }
            else if (correction is NoEpisodeOver rejected)
            {
                var span = new Stretch(rejected.StartS, rejected.EndS);
                episodes = [.. episodes.SelectMany(other => other.Kind == rejected.Kind ? Outside(other, span, beats) : [other])];
            }
        }

        return episodes;
    }

    /// <summary>What is left of an episode outside a stretch.</summary>
    public static IEnumerable<EpisodeEvent> Outside(EpisodeEvent episode, Stretch stretch, IReadOnlyList<BeatRow> beats)
    {
        // A new model may move an episode's ends a little. What then sticks out of a rejection is no episode of its own.
        const double SliverSeconds = 2;

        // Stored times are rounded, and a marker has no length.
        const double RoundingSeconds = 0.001;

        bool isApart = episode.DurationSeconds > 0
            ? episode.EndSeconds < stretch.StartSeconds + RoundingSeconds
                || episode.Seconds > stretch.EndSeconds - RoundingSeconds
            : episode.Seconds < stretch.StartSeconds - RoundingSeconds || episode.Seconds > stretch.EndSeconds + RoundingSeconds;
        EpisodeEvent[] parts =
            [episode with { EndSeconds = stretch.StartSeconds }, episode with { Seconds = stretch.EndSeconds }];
        return isApart
            ? [episode]
            : parts.Where(part => part.DurationSeconds >= SliverSeconds).Select(part => Counted(part, beats));
    }

    // Beats alone cannot show these kinds, so no change of beats may take them away. Only a beat inside it ends a pause.
    private static bool Outlasts(EpisodeEvent episode, IReadOnlyList<BeatRow> beats) => episode.Kind switch
    {
        EpisodeKind.Pause => !Within(episode.Seconds + 0.1, episode.EndSeconds - 0.1, beats).Any(beat => beat.IsGood == true),
        _ => episode.Kind is EpisodeKind.VentricularFibrillation or EpisodeKind.Unreadable or EpisodeKind.Marker,
    };

    /// <summary>Makes one of the episodes of a kind that overlap. Two that only share a beat stay apart.</summary>
    private static List<EpisodeEvent> Joined(IEnumerable<EpisodeEvent> ofOneKind, IReadOnlyList<BeatRow> beats)
    {
        const double SharedSeconds = 0.01;

        List<EpisodeEvent> joined = [];
        foreach (EpisodeEvent next in ofOneKind.OrderBy(episode => episode.Seconds))
        {
            if (joined is not [.., var last] || next.Seconds > last.EndSeconds - SharedSeconds)
            {
                joined.Add(next);
            }
            else if (next.EndSeconds > last.EndSeconds + SharedSeconds)
            {
                joined[^1] = Counted(last with { EndSeconds = next.EndSeconds }, beats);
            }
        }

        return joined;
    }

    private static EpisodeEvent Counted(EpisodeEvent episode, IReadOnlyList<BeatRow> beats)
    {
        const double RoundingSeconds = 0.01;

        bool hasBeats = episode.Kind is not
            (EpisodeKind.Pause or EpisodeKind.VentricularFibrillation or EpisodeKind.Unreadable or EpisodeKind.Marker);
        BeatRow[] inside =
            hasBeats ? [.. Within(episode.Seconds - RoundingSeconds, episode.EndSeconds + RoundingSeconds, beats)] : [];
        double? meanRrMs = inside.Skip(1).Average(beat => beat.RrMs);
        return episode with { BeatCount = inside.Length, MeanBpm = meanRrMs is { } ms ? (int)Math.Round(60_000 / ms) : null };
    }

    private static IEnumerable<BeatRow> Within(double from, double to, IReadOnlyList<BeatRow> beats) =>
        beats.Skip(beats.FirstFrom(beat => beat.TimeSeconds, from)).TakeWhile(beat => beat.TimeSeconds <= to);
}
