namespace NanoHolter.Analysis.Rhythm;

/// <summary>Follows the heart rate over good intervals, and finds bradycardia and tachycardia.</summary>
internal sealed class HeartRateTracker
{
    private const int WindowIntervals = 8;
    private const int FewestIntervals = 4;
    private const int HysteresisBpm = 3;
    private const int SuspiciousPercent = 30;

    // A rate that hovers at a limit crosses it often. Brief crossings make no episode, and a brief return does not split one.
    private const int ShortestEpisodeMs = 6000;
    private const int LongestReturnMs = 15_000;

    private readonly EpisodeTracker _episodes;
    private readonly IPacer _pacer;
    private readonly int _bradycardiaBpm;
    private readonly int _tachycardiaBpm;
    private readonly short[] _intervalSamples = new short[WindowIntervals];
    private int _count;
    private int _newest;
    private int _meanMillisamples;
    private RhythmEvent _band = RhythmEvent.NormalRate;

    public HeartRateTracker(EpisodeTracker episodes, AnalysisSettings settings, IPacer pacer)
    {
        _episodes = episodes;
        _pacer = pacer;
        _bradycardiaBpm = settings.BradycardiaBpm;
        _tachycardiaBpm = settings.TachycardiaBpm;
    }

    /// <summary>Takes a good interval that ends at an index.</summary>
    public void Add(long index, int samples)
    {
        // A pause has no upper limit, but all that are this long give the same rate of next to nothing.
        int kept = samples < short.MaxValue ? samples : short.MaxValue;
        if (_count >= FewestIntervals
            && IntMath.Abs((1000 * kept) - _meanMillisamples) > _meanMillisamples / 100 * SuspiciousPercent)
        {
            _episodes.Report(RhythmEvent.SuspiciousInterval, index, _episodes.Rate.Milliseconds(samples));
        }

        _newest = _count == 0 ? 0 : (_newest + 1) % WindowIntervals;
        _intervalSamples[_newest] = (short)kept;
        _count = _count < WindowIntervals ? _count + 1 : _count;
        _meanMillisamples = TrimmedMeanMillisamples();
        int bpm = Bpm(_meanMillisamples);
        _episodes.Report(RhythmEvent.HeartRate, index, bpm);
        if (_count >= FewestIntervals && BandOf(bpm) != _band)
        {
            _band = BandOf(bpm);
            _episodes.Report(_band, index, bpm);
        }

        RhythmEvent intervalBand = BandOf(Bpm(1000 * kept));
        Follow(EpisodeKind.Bradycardia, RhythmEvent.Bradycardia, intervalBand, index, samples);
        Follow(EpisodeKind.Tachycardia, RhythmEvent.Tachycardia, intervalBand, index, samples);
    }

    /// <summary>Forgets the rate while the signal is not good. An episode outlasts a few such beats.</summary>
    public void Lapse() => _count = 0;

    public void EndEpisodes()
    {
        _episodes.End(EpisodeKind.Bradycardia);
        _episodes.End(EpisodeKind.Tachycardia);
    }

    private int Bpm(int millisamples) => ((60 * _episodes.Rate.Millihertz) + (millisamples / 2)) / millisamples;

    private RhythmEvent BandOf(int bpm) =>
        bpm < _bradycardiaBpm + (_band == RhythmEvent.Bradycardia ? HysteresisBpm : 0) ? RhythmEvent.Bradycardia
        : bpm > _tachycardiaBpm - (_band == RhythmEvent.Tachycardia ? HysteresisBpm : 0) ? RhythmEvent.Tachycardia
        : RhythmEvent.NormalRate;

    /// <summary>The mean rate decides but lags, so an episode runs from the first interval past the limit to the last.</summary>
    private void Follow(EpisodeKind kind, RhythmEvent band, RhythmEvent intervalBand, long index, int samples)
    {
        bool isAnnounced = _episodes.IsAnnounced(kind);
        if (intervalBand == band && (_band == band || !isAnnounced))
        {
            _pacer.KeepSampling();
            _episodes.Extend(kind, index - samples, beatsAgo: 1);
            _episodes.Extend(kind, index);
            if (!isAnnounced && _band == band && _count >= FewestIntervals && !_episodes.IsAnnounced(EpisodeKind.Unreadable)
                && index - _episodes.StartOf(kind) >= _episodes.Rate.Samples(ShortestEpisodeMs))
            {
                _episodes.Announce(kind);
            }
        }
        else if (_band != band && !(isAnnounced && _band == RhythmEvent.NormalRate && IsBriefReturn(kind, index)))
        {
            _episodes.End(kind);
        }
    }

    private bool IsBriefReturn(EpisodeKind kind, long index) =>
        index - _episodes.EndOf(kind) < _episodes.Rate.Samples(LongestReturnMs);

    /// <summary>The longest and the shortest are left out, so that one pause or ectopic beat does not move the rate.</summary>
    private int TrimmedMeanMillisamples()
    {
        _pacer.KeepSampling();
        int sum = 0;
        int longest = 0;
        int shortest = int.MaxValue;
        for (int i = 0; i < _count; i++)
        {
            int interval = _intervalSamples[i];
            sum += interval;
            longest = interval > longest ? interval : longest;
            shortest = interval < shortest ? interval : shortest;
        }

        return _count < FewestIntervals ? 1000 * sum / _count : 1000 * (sum - longest - shortest) / (_count - 2);
    }
}
