using Holter.Formats.Corrections;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Analysis.Corrections;

/// <summary>Applies a reviewer's corrections to a recording's events. The firmware's rhythm stage judges the new beats.</summary>
internal static class CorrectedStream
{
    /// <summary>The corrected events, with a note of where the corrections came from.</summary>
    public static List<StreamEvent> Of(IEnumerable<StreamEvent> events, CorrectionFile file)
    {
        List<StreamEvent> corrected = Of(events, file.Steps);
        corrected.Insert(1, new CorrectedEvent(corrected[0].Seconds, file.Steps.Length, Path.GetFileName(file.Path)));
        return corrected;
    }

    /// <summary>The corrected events. Episodes come closed, after the beats; samples are left out.</summary>
    public static List<StreamEvent> Of(IEnumerable<StreamEvent> events, IEnumerable<Correction[]> steps)
    {
        List<StreamEvent> found = [.. events.Where(next => next is not SamplesEvent)];
        if (found is not [RunEvent, .., EndEvent])
        {
            throw new HolterException(
                $"corrections apply to the firmware's own analysis. Give {Setting.DeviceMethod}, or {Setting.Corrections} none.");
        }

        var whole = new Stretch(found[0].Seconds, found[^1].Seconds);
        Correction[] corrections = [.. steps.SelectMany(step => step).Select(correction => Clipped(correction, whole))];
        IReadOnlyList<EpisodeEvent> episodes = found.Episodes();

        Stretches Unreadable(IEnumerable<EpisodeEvent> before) => new(CorrectedEpisodes.Overrule(before, corrections, [])
            .Where(episode => episode.Kind == EpisodeKind.Unreadable).Select(episode => episode.Span));
        Stretches marked = Unreadable([]);
        Stretches lost =
            Unreadable(episodes).Or(found.OfType<GapEvent>().Select(gap => new Stretch(gap.Seconds, gap.EndSeconds)));
        var beats = new CorrectedBeats(found.OfType<BeatEvent>().Select(beat => beat.Row), corrections, marked, lost);
        List<BeatRow> rows = [.. beats.Pairs.Select(pair => pair.Row).OfType<BeatRow>()];

        List<StreamEvent> corrected = [.. WithBeats(found.Where(next => next is not EpisodeEvent), beats)];
        if (beats.Changed is { Count: > 0 } changed)
        {
            corrected = JudgedAgain(corrected, episodes);
            episodes = [.. CorrectedEpisodes.Merge(episodes, corrected.Episodes(), changed, rows)];
            corrected.RemoveAll(next => next is EpisodeEvent);
        }

        // What the analysis found in time that the reviewer cannot read is not to be trusted either.
        foreach (Stretch stretch in marked)
        {
            episodes = [.. episodes.SelectMany(episode => episode.Kind is EpisodeKind.Unreadable or EpisodeKind.Marker
                ? [episode]
                : CorrectedEpisodes.Outside(episode, stretch, rows))];
        }

        corrected.InsertRange(corrected.Count - 1, [
            .. CorrectedEpisodes.Overrule(episodes, corrections, rows).OrderBy(episode => episode.Seconds),
            .. Latest<NoteAt>(corrections, note => note.TimeS).Where(note => note.Text != "")
                .Select(note => new NoteEvent(note.TimeS, note.Text)),
            .. Latest<PinAt>(corrections, pin => pin.TimeS).Where(pin => pin.IsPinned).Select(pin => new PinEvent(pin.TimeS))]);
        return corrected;
    }

    private static Correction Clipped(Correction correction, Stretch whole)
    {
        double Clip(double seconds) => Math.Clamp(seconds, whole.StartSeconds, whole.EndSeconds);

        return correction switch
        {
            BeatsAt beats => beats with { TimesS = Array.FindAll(beats.TimesS, seconds => seconds == Clip(seconds)) },
            EpisodeOver episode => episode with { StartS = Clip(episode.StartS), EndS = Clip(episode.EndS) },
            NoteAt note => note with { TimeS = Clip(note.TimeS) },
            PinAt pin => pin with { TimeS = Clip(pin.TimeS) },
            _ => correction,
        };
    }

    private static IEnumerable<T> Latest<T>(Correction[] corrections, Func<T, double> secondsOf) =>
        corrections.OfType<T>().GroupBy(each => Math.Round(secondsOf(each), 3)).Select(same => same.Last()).OrderBy(secondsOf);

    /// <summary>Puts each corrected beat where the found one was, so that it keeps its place among the signal's states.</summary>
    private static IEnumerable<StreamEvent> WithBeats(IEnumerable<StreamEvent> events, CorrectedBeats beats)
    {
        var waiting = new Queue<(BeatRow? Found, BeatRow? Row)>(beats.Pairs);
        foreach (StreamEvent next in events)
        {
            while (next is BeatEvent or EndEvent && waiting.TryDequeue(out var pair))
            {
                if (pair.Row is not null)
                {
                    yield return pair.Row == pair.Found ? next : new BeatEvent(pair.Row);
                }

                if (pair.Found is not null)
                {
                    break;
                }
            }

            if (next is not BeatEvent)
            {
                yield return next;
            }
        }
    }

    private static List<StreamEvent> JudgedAgain(List<StreamEvent> events, IReadOnlyList<EpisodeEvent> first)
    {
        var stage = new RhythmStage(events[0].Seconds, ((RunEvent)events[0]).Limits ?? RhythmLimits.Default);
        var fibrillation = new Stretches(
            first.Where(episode => episode.Kind == EpisodeKind.VentricularFibrillation).Select(episode => episode.Span));
        return [.. events.Where(next => next is not RhythmNotice).SelectMany(stage.Add)
            .Where(next => next is not RhythmNotice || !fibrillation.Contains(next.Seconds))];
    }
}
