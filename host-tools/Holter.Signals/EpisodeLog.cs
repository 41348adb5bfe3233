using NanoHolter.Analysis;

namespace Holter.Signals;

/// <summary>Gathers a stream's episodes. It closes those that the device could not, and adds the time without data.</summary>
internal sealed class EpisodeLog
{
    // A shorter gap cannot hide a pause.
    private const double ShortestUnreadableSeconds = 2;

    private readonly Dictionary<(EpisodeKind, double), EpisodeEvent> _closed = [];
    private readonly List<EpisodeEvent> _gaps = [];
    private readonly Dictionary<EpisodeKind, (EpisodeEvent Announced, double KnownUntil)> _open = [];
    private readonly List<(double Seconds, double RrMs)> _beats = [];
    private double _newestSeconds = double.MinValue;

    public int OpenCount => _open.Count;

    public void Add(StreamEvent next)
    {
        switch (next)
        {
            case RunEvent:
                CloseAll();
                break;
            case BeatEvent beat:
                _beats.Add((beat.Seconds, beat.Row.RrMs ?? 0));
                break;
            case EpisodeEvent episode:
                Pair(episode);
                break;
            case StatusEvent { OpenEpisodes: { } kinds }:
                Confirm(kinds, next.Seconds);
                break;
            case GapEvent gap when gap.EndSeconds - gap.Seconds >= ShortestUnreadableSeconds:
                _gaps.Add(new EpisodeEvent(EpisodeKind.Unreadable, gap.Seconds, gap.EndSeconds));
                break;
        }

        _newestSeconds = next is EndEvent ? next.Seconds : Math.Max(_newestSeconds, next.Seconds);
    }

    /// <summary>Every episode once, closed, in order of start. Each has the time at which it was first reported.</summary>
    public IReadOnlyList<EpisodeEvent> Finish()
    {
        CloseAll();
        return SoFar();
    }

    /// <summary>In order of start. Those that are still going on are as they were announced.</summary>
    public IReadOnlyList<EpisodeEvent> SoFar()
    {
        IEnumerable<EpisodeEvent> all = [.. _closed.Values, .. _gaps, .. _open.Values.Select(open => open.Announced)];
        var episodes = new List<EpisodeEvent>();
        int lastUnreadable = -1;
        foreach (EpisodeEvent episode in all.OrderBy(each => (each.Seconds, each.Kind)))
        {
            bool isUnreadable = episode.Kind == EpisodeKind.Unreadable;
            if (isUnreadable && episodes.ElementAtOrDefault(lastUnreadable) is { } last && episode.Seconds <= last.EndSeconds)
            {
                episodes[lastUnreadable] = last with
                {
                    EndSeconds = Math.Max(last.EndSeconds, episode.EndSeconds),
                    HasEnded = last.HasEnded && episode.HasEnded,
                    ReportedSeconds = last.ReportedSeconds ?? episode.ReportedSeconds,
                };
                continue;
            }

            lastUnreadable = isUnreadable ? episodes.Count : lastUnreadable;
            episodes.Add(episode);
        }

        return episodes;
    }

    private void Pair(EpisodeEvent episode)
    {
        if (_open.TryGetValue(episode.Kind, out var open) && open.Announced.Seconds == episode.Seconds)
        {
            episode = episode with { ReportedSeconds = open.Announced.ReportedSeconds };
        }
        else if (open.Announced is not null)
        {
            Close(open.Announced, open.KnownUntil);
        }

        _open.Remove(episode.Kind);
        if (episode.HasEnded)
        {
            _closed[(episode.Kind, episode.Seconds)] = episode;
        }
        else
        {
            _open[episode.Kind] = (episode, episode.EndSeconds);
        }
    }

    // Where the link has lost an episode's closing, the episode ends with the last status that showed it.
    private void Confirm(int openKinds, double seconds)
    {
        foreach ((EpisodeEvent announced, double knownUntil) in _open.Values.ToArray())
        {
            _open[announced.Kind] = (announced, seconds);
            if ((openKinds & (1 << (int)announced.Kind)) == 0)
            {
                _open.Remove(announced.Kind);
                Close(announced, knownUntil);
            }
        }
    }

    private void CloseAll()
    {
        foreach ((EpisodeEvent announced, double knownUntil) in _open.Values)
        {
            Close(announced, Math.Max(knownUntil, _newestSeconds));
        }

        _open.Clear();
    }

    // The announcement counted only the beats until then. The rate is from intervals, since a link may have lost beats.
    private void Close(EpisodeEvent episode, double endSeconds)
    {
        var beats = _beats.Where(beat => beat.Seconds >= episode.Seconds && beat.Seconds <= endSeconds).ToList();
        double[] intervalsMs = [.. beats.Skip(1).Select(beat => beat.RrMs).Where(ms => ms > 0)];
        if (episode.BeatCount > 0 && intervalsMs is not [])
        {
            episode = episode with { BeatCount = beats.Count, MeanBpm = (int)Math.Round(60_000 / intervalsMs.Average()) };
        }

        _closed[(episode.Kind, episode.Seconds)] = episode with { EndSeconds = endSeconds, HasEnded = true };
    }
}
