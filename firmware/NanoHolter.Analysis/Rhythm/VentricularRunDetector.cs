namespace NanoHolter.Analysis.Rhythm;

/// <summary>Finds runs of ventricular beats, and tells ventricular tachycardia from an idioventricular rhythm.</summary>
internal sealed class VentricularRunDetector
{
    private const int TachycardiaBpm = 100;

    // An episode cannot change its kind, so a run shows its rate for this long before it is announced; longer near 100 bpm.
    private const int AnnounceAfterMs = 2000;
    private const int BorderlineAnnounceAfterMs = 8000;

    // An announced run gives way to one of the other kind once its recent rate is this far on the other side.
    private const int HysteresisBpm = 10;
    private const int RateMemoryBeats = 4;

    // A doubtful beat of another label belongs to a run only if it keeps the run's time to within a quarter.
    private const int OnTimeDivisor = 4;

    // A run waits through this many doubtful beats for the waveform to show that it goes on.
    private const int MostDoubtfulBeats = 12;

    // Beats are known later than the waveform. The rhythm may have ended anywhere in the waveform's last window.
    private const int BeatDelayMs = 500;
    private const int WindowMs = 2000;
    private const int EnoughBeatsPercent = 80;

    /// <summary>Whether the waveform shows a tachycardia now. Doubtful and missing beats then do not end the run.</summary>
    public bool IsSustained;

    private readonly EpisodeTracker _episodes;
    private readonly int _fewestBeats;
    private int _beats;
    private int _recentRrMs;
    private int _doubtfulBeats;
    private bool _mayBridge;

    // Enough beats make a run if only one, in their midst, was doubtful. With more doubt, enough must be good in a row.
    private int _doubts;
    private int _goodInARow;
    private bool _isRun;

    public VentricularRunDetector(EpisodeTracker episodes, AnalysisSettings settings)
    {
        _episodes = episodes;
        _fewestBeats = settings.VentricularRunBeats;
    }

    /// <summary>The kind under which the present run is tracked.</summary>
    public EpisodeKind Kind { get; private set; } = EpisodeKind.VentricularTachycardia;

    private EpisodeKind OtherKind =>
        Kind == EpisodeKind.Idioventricular ? EpisodeKind.VentricularTachycardia : EpisodeKind.Idioventricular;

    public void Add(Beat beat, int rrMs)
    {
        bool isVentricular = beat.Label == BeatLabel.Ventricular;
        bool isDoubtful = !beat.IsGood;
        bool mayJoin = _doubtfulBeats == 0 || _mayBridge;
        if (!IsSustained && (rrMs == 0 || (!mayJoin && !isDoubtful) || _doubtfulBeats == MostDoubtfulBeats))
        {
            End();
        }

        _goodInARow = isDoubtful || !isVentricular ? 0 : _goodInARow + 1;
        if (isVentricular && (!isDoubtful || _beats == 0))
        {
            _doubts += isDoubtful ? 2 : 0;
            Extend(beat.SampleIndex, rrMs);
        }
        else if (isDoubtful && _beats != 0)
        {
            // These count only if the run goes on after them.
            _mayBridge = (_doubtfulBeats == 0 || _mayBridge) && (isVentricular || IsOnTime(rrMs));
            _doubtfulBeats++;
        }
        else
        {
            End();
        }
    }

    /// <summary>The waveform shows a tachycardia over a stretch. That dates and counts a run whose beats fall short.</summary>
    public void Sustain(long startIndex, long endIndex, int periodMs)
    {
        const EpisodeKind Vt = EpisodeKind.VentricularTachycardia;
        SampleRate rate = _episodes.Rate;
        long sureUntil = endIndex - rate.Samples(WindowMs);
        if (!_episodes.IsAnnounced(Kind))
        {
            long lastEnd = _episodes.IsBegun(Vt) ? 0 : _episodes.EndOf(Vt);
            startIndex = lastEnd > startIndex ? lastEnd : startIndex;
            if (sureUntil <= startIndex || (_beats != 0 && sureUntil <= _episodes.StartOf(Kind)))
            {
                return;
            }

            int cycles = (int)(endIndex - rate.Samples(BeatDelayMs) - startIndex) / rate.Samples(periodMs);
            if (100 * (_beats + _doubtfulBeats) < EnoughBeatsPercent * cycles)
            {
                _episodes.End(Kind);
                Kind = Vt;
                _episodes.Extend(Vt, startIndex, beatsAgo: cycles - 1);
                _beats = cycles;
                _doubtfulBeats = 0;
            }
        }

        IsSustained = true;
        _isRun = true;
        _beats = IntMath.Max(_beats, _fewestBeats);
        _recentRrMs = periodMs;
        _episodes.Extend(Kind, sureUntil);
        Classify();
        _episodes.Announce(Kind);
    }

    public void End()
    {
        if (_beats == 0)
        {
            return;
        }

        if (_isRun)
        {
            Classify();
            _episodes.Report(RhythmEvent.VentricularRun, _episodes.EndOf(Kind), _beats);
        }

        _episodes.End(Kind, _isRun);
        IsSustained = _isRun = false;
        _beats = _doubtfulBeats = _goodInARow = _doubts = 0;
    }

    private bool IsOnTime(int rrMs) => _beats > 1 && IntMath.Abs(rrMs - _recentRrMs) <= _recentRrMs / OnTimeDivisor;

    private void Extend(long index, int rrMs)
    {
        _recentRrMs = _beats < 2 ? rrMs : _recentRrMs + ((rrMs - _recentRrMs) / RateMemoryBeats);
        int newBeats = 1 + _doubtfulBeats;
        _beats += newBeats;
        _doubts += _doubtfulBeats;
        _isRun |= (_doubts <= 1 ? _beats : _goodInARow) >= _fewestBeats;
        _doubtfulBeats = 0;
        if (_episodes.IsAnnounced(Kind) && HasCrossedOver())
        {
            long last = _episodes.EndOf(Kind);
            _episodes.End(Kind);
            Kind = OtherKind;
            _episodes.Extend(Kind, last, beatsAgo: newBeats);
        }

        _episodes.Extend(Kind, index);
        bool isBorderline = IntMath.Abs(_episodes.MeanBpmOf(Kind) - TachycardiaBpm) < HysteresisBpm;
        int waitSamples = _episodes.Rate.Samples(isBorderline ? BorderlineAnnounceAfterMs : AnnounceAfterMs);
        if (_isRun && _episodes.BeatsOf(Kind) >= _fewestBeats && index - _episodes.StartOf(Kind) >= waitSamples)
        {
            Classify();
            _episodes.Announce(Kind);
        }
    }

    private bool HasCrossedOver() => Kind == EpisodeKind.Idioventricular
        ? _recentRrMs < 60_000 / (TachycardiaBpm + HysteresisBpm)
        : !IsSustained && _recentRrMs > 60_000 / (TachycardiaBpm - HysteresisBpm);

    private void Classify()
    {
        bool isFast = IsSustained || _episodes.MeanBpmOf(Kind) >= TachycardiaBpm;
        if (!_episodes.IsAnnounced(Kind) && isFast == (Kind == EpisodeKind.Idioventricular))
        {
            _episodes.Reclassify(Kind, OtherKind);
            Kind = OtherKind;
        }
    }
}
