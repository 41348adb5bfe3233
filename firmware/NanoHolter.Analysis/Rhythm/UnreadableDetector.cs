namespace NanoHolter.Analysis.Rhythm;

/// <summary>Finds the time that neither good beats nor a pause or a ventricular rhythm account for.</summary>
internal sealed class UnreadableDetector
{
    // A few noisy beats hide little. Where the signal was lost or no beat was seen, a shorter time could hide a pause.
    private const int ShortestNoisyMs = 5000;
    private const int ShortestLostMs = 2000;

    // Good beats in a row that make the time readable. Closing an episode takes more, so that it does not fall to pieces.
    private const int ReadableBeats = 2;
    private const int ClosingBeats = 5;

    private readonly EpisodeTracker _episodes;
    private long _readUntil;
    private long _goodSince;
    private int _goodBeats;
    private bool _wasLost;

    public UnreadableDetector(EpisodeTracker episodes) => _episodes = episodes;

    /// <summary>Takes a beat. <paramref name="followsLoss"/> says that nothing is known of the time since the last one.</summary>
    public void Add(Beat beat, bool isSignalGood, bool followsLoss)
    {
        _wasLost |= followsLoss;
        if (_goodBeats == 0 || followsLoss || !beat.IsGood)
        {
            _goodBeats = 0;
            _goodSince = beat.SampleIndex;
            FailUntil(beat.SampleIndex);
        }

        if (beat.IsGood && _goodBeats < ClosingBeats)
        {
            _goodBeats++;
        }

        if (_goodBeats == ClosingBeats && !isSignalGood)
        {
            _goodBeats = 0;
        }
        else if (isSignalGood && _goodBeats >= (_episodes.IsAnnounced(EpisodeKind.Unreadable) ? ClosingBeats : ReadableBeats))
        {
            Read(_goodSince, beat.SampleIndex);
        }
    }

    /// <summary>Time has passed with no further beat.</summary>
    public void Advance(long lastBeatIndex, long index, bool isLost)
    {
        if (isLost || _goodBeats == 0 || index - lastBeatIndex >= _episodes.Rate.Samples(ShortestNoisyMs))
        {
            _wasLost |= isLost;
            _goodBeats = 0;
            FailUntil(index);
        }
    }

    /// <summary>Takes a stretch whose rhythm is known.</summary>
    public void Read(long start, long end)
    {
        if (start > _readUntil)
        {
            FailUntil(start);
        }

        _episodes.End(EpisodeKind.Unreadable);
        _readUntil = end > _readUntil ? end : _readUntil;
        _wasLost = false;
    }

    public void Finish(long index)
    {
        // An input in which nothing could be read is unreadable however short it is.
        if (_episodes.IsAnnounced(EpisodeKind.Unreadable) || (_readUntil == 0 && index > 0))
        {
            _episodes.Extend(EpisodeKind.Unreadable, _readUntil);
            _episodes.Extend(EpisodeKind.Unreadable, index);
            _episodes.End(EpisodeKind.Unreadable, isEpisode: true);
        }

        _goodBeats = 0;
        Read(0, index);
    }

    private void FailUntil(long index)
    {
        if (index - _readUntil >= _episodes.Rate.Samples(_wasLost ? ShortestLostMs : ShortestNoisyMs))
        {
            _episodes.Extend(EpisodeKind.Unreadable, _readUntil);
            _episodes.Extend(EpisodeKind.Unreadable, index);
            _episodes.Announce(EpisodeKind.Unreadable);
        }
    }
}
