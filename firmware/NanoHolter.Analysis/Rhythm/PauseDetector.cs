namespace NanoHolter.Analysis.Rhythm;

/// <summary>Finds pauses: while they last where the baseline is known to be silent, and otherwise from a good interval.</summary>
internal sealed class PauseDetector
{
    /// <summary>The shortest pause.</summary>
    public readonly int LimitSamples;

    private readonly EpisodeTracker _episodes;

    public PauseDetector(EpisodeTracker episodes, AnalysisSettings settings)
    {
        _episodes = episodes;
        LimitSamples = (int)((((long)settings.PauseMs * settings.RateMillihertz) + 999_999) / 1_000_000);
    }

    /// <summary>Takes a beat, and says whether it ends a pause.</summary>
    public bool Add(Beat beat, bool isSignalGood)
    {
        long lastBeat = beat.SampleIndex - beat.RrSamples;
        if (beat.RrSamples >= LimitSamples && isSignalGood && beat.HasGoodInterval
            && lastBeat >= _episodes.EndOf(EpisodeKind.Pause))
        {
            _episodes.Extend(EpisodeKind.Pause, lastBeat);
        }

        if (!_episodes.IsBegun(EpisodeKind.Pause))
        {
            return false;
        }

        _episodes.Extend(EpisodeKind.Pause, beat.SampleIndex);
        End();
        return true;
    }

    /// <summary>Takes the stretch up to the present in which a live baseline has shown no beat. It may be empty.</summary>
    public void Advance(long silentSinceIndex, long index)
    {
        // The beat that breaks the silence is reported some time later, so the pause waits for it.
        long knownUntil = _episodes.EndOf(EpisodeKind.Pause);
        if (silentSinceIndex > knownUntil && index - knownUntil >= LimitSamples)
        {
            End();
        }

        if (silentSinceIndex <= index - LimitSamples)
        {
            _episodes.Extend(EpisodeKind.Pause, silentSinceIndex);
            _episodes.Extend(EpisodeKind.Pause, index);
            _episodes.Announce(EpisodeKind.Pause);
        }
    }

    public void End()
    {
        if (_episodes.IsBegun(EpisodeKind.Pause))
        {
            long end = _episodes.EndOf(EpisodeKind.Pause);
            long ms = (end - _episodes.StartOf(EpisodeKind.Pause)) * 1_000_000 / _episodes.Rate.Millihertz;
            _episodes.Report(RhythmEvent.Pause, end, ms < int.MaxValue ? (int)ms : int.MaxValue);
            _episodes.End(EpisodeKind.Pause, isEpisode: true);
        }
    }
}
