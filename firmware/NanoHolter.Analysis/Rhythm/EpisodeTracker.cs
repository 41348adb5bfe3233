namespace NanoHolter.Analysis.Rhythm;

/// <summary>
/// Holds one stretch of each kind of episode, and reports it. A detector begins a stretch at its first evidence, extends it,
/// and announces it once sure, which dates the episode back. A stretch that ends unannounced is forgotten.
/// </summary>
internal sealed class EpisodeTracker
{
    public readonly SampleRate Rate;

    /// <summary>The beats so far. The difference of two counts stays right when it wraps.</summary>
    public int BeatCount;

    /// <summary>Where the input ends, while its last events are reported, and otherwise 0. No episode outlasts it.</summary>
    public long InputEnd;

    // An episode that holds the last beat, no longer ago than this, is still going on when the input ends.
    private const int OngoingMs = 3000;

    private const int Kinds = (int)EpisodeKind.Unreadable + 1;
    private const int KindsWithoutBeats =
        (1 << (int)EpisodeKind.VentricularFibrillation) | (1 << (int)EpisodeKind.Pause) | (1 << (int)EpisodeKind.Unreadable);

    private readonly IAnalysisListener _listener;
    private readonly IPacer _pacer;
    private readonly Episode _episode = new Episode();

    // Arrays by kind, and sets with a bit a kind, because each field of an object costs 12 bytes of heap.
    private readonly long[] _starts = new long[Kinds];
    private readonly long[] _ends = new long[Kinds];
    private readonly int[] _firstBeats = new int[Kinds];
    private readonly int[] _lastBeats = new int[Kinds];
    private int _begun;
    private int _announced;

    public EpisodeTracker(SampleRate rate, IAnalysisListener listener, IPacer pacer)
    {
        Rate = rate;
        _listener = listener;
        _pacer = pacer;
    }

    public bool IsBegun(EpisodeKind kind) => (_begun & (1 << (int)kind)) != 0;

    public bool IsAnnounced(EpisodeKind kind) => (_announced & (1 << (int)kind)) != 0;

    public long StartOf(EpisodeKind kind) => _starts[(int)kind];

    public long EndOf(EpisodeKind kind) => _ends[(int)kind];

    public int BeatsOf(EpisodeKind kind) =>
        (KindsWithoutBeats & (1 << (int)kind)) != 0 ? 0 : _lastBeats[(int)kind] - _firstBeats[(int)kind] + 1;

    public int MeanBpmOf(EpisodeKind kind)
    {
        long millisamples = 1000 * (_ends[(int)kind] - _starts[(int)kind]);
        int intervals = BeatsOf(kind) - 1;
        return intervals <= 0 || millisamples == 0
            ? 0
            : (int)(((60L * intervals * Rate.Millihertz) + (millisamples / 2)) / millisamples);
    }

    /// <summary>
    /// Takes an index into the stretch, and begins one there if there is none. It never reaches back into the last of its kind.
    /// <paramref name="beatsAgo"/> is the number of beats since the index.
    /// </summary>
    public void Extend(EpisodeKind kind, long index, int beatsAgo = 0)
    {
        int slot = (int)kind;
        index = InputEnd != 0 && index > InputEnd ? InputEnd : index;
        if (index >= _ends[slot])
        {
            _ends[slot] = index;
            _lastBeats[slot] = BeatCount - beatsAgo;
        }

        if ((_begun & (1 << slot)) == 0)
        {
            _begun |= 1 << slot;
            _starts[slot] = _ends[slot];
            _firstBeats[slot] = _lastBeats[slot];
        }
    }

    /// <summary>Hands a stretch that has not been announced to another kind, which has none.</summary>
    public void Reclassify(EpisodeKind from, EpisodeKind to)
    {
        Extend(to, _starts[(int)from], BeatCount - _firstBeats[(int)from]);
        Extend(to, _ends[(int)from], BeatCount - _lastBeats[(int)from]);
        End(from);
    }

    /// <summary>Reports that the stretch is an episode, unless that is known.</summary>
    public void Announce(EpisodeKind kind)
    {
        if (!IsAnnounced(kind))
        {
            _announced |= 1 << (int)kind;
            Report(kind, hasEnded: false);
        }
    }

    /// <summary>Ends the stretch where it was last extended. It is closed if it was announced or is an episode.</summary>
    public void End(EpisodeKind kind, bool isEpisode = false)
    {
        int bit = 1 << (int)kind;
        if ((_begun & bit) == 0)
        {
            return;
        }

        if (isEpisode || (_announced & bit) != 0)
        {
            Report(kind, hasEnded: true);
        }
        else
        {
            // The next stretch may reach back over a forgotten one.
            _ends[(int)kind] = _starts[(int)kind];
            _lastBeats[(int)kind] = _firstBeats[(int)kind];
        }

        _begun &= ~bit;
        _announced &= ~bit;
    }

    public void Report(RhythmEvent kind, long index, int value)
    {
        _pacer.KeepSampling();
        _listener.OnRhythm(kind, index, value);
        _pacer.KeepSampling();
    }

    private void Report(EpisodeKind kind, bool hasEnded)
    {
        if (_listener is not IEpisodeListener listener)
        {
            return;
        }

        _pacer.KeepSampling();
        Episode episode = _episode;
        episode.Kind = kind;
        episode.StartSampleIndex = _starts[(int)kind];
        episode.HasEnded = hasEnded;
        episode.BeatCount = BeatsOf(kind);
        episode.MeanBpm = MeanBpmOf(kind);
        if (hasEnded && InputEnd != 0 && episode.BeatCount != 0 && _lastBeats[(int)kind] == BeatCount
            && InputEnd - _ends[(int)kind] < Rate.Samples(OngoingMs))
        {
            _ends[(int)kind] = InputEnd;
        }

        episode.EndSampleIndex = _ends[(int)kind];
        _pacer.KeepSampling();
        listener.OnEpisode(episode);
        _pacer.KeepSampling();
    }
}
