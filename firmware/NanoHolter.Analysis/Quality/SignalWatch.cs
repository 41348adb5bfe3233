namespace NanoHolter.Analysis.Quality;

/// <summary>Decides which beats are good, and keeps one steady state for the signal.</summary>
internal sealed class SignalWatch
{
    /// <summary>With no beat for this long the signal is lost. A shorter silence on a live baseline is a pause.</summary>
    public const int LostMs = 10_000;

    private const int FlatMs = 2000;
    private const int FlatMicrovolts = 3;
    private const int MostStillPermille = 250;
    private const int SaturatedMs = 150;
    private const int RecoveryMs = 1000;
    private const int FullTrust = 4;
    private const int GoodTrust = 3;

    private readonly SampleRate _rate;
    private readonly SignalHistory _history;
    private readonly NoiseFloor _noise;
    private readonly IAnalysisListener _listener;
    private readonly int _fullScaleMicrovolts;

    private long _lastInRange;
    private long _lastLively;
    private long _lastGoodBeat;
    private long _recoveredAt;
    private long _stateSince;
    private bool _baselineIsLively = true;
    private int _trust = 1;

    public SignalWatch(SampleRate rate, SignalHistory history, NoiseFloor noise, IAnalysisListener listener, int fullScaleMicrovolts)
    {
        _rate = rate;
        _history = history;
        _noise = noise;
        _listener = listener;
        _fullScaleMicrovolts = fullScaleMicrovolts;
    }

    public SignalState State { get; private set; } = SignalState.Noisy;

    /// <summary>Looks at the newest sample, and says whether the signal is flat or saturated.</summary>
    public bool IsLost(int inputMicrovolts)
    {
        if (State == SignalState.LeadOff)
        {
            return true;
        }

        long now = _history.End;
        int filtered = _history.Microvolts[((int)now - 1) & _history.Mask];
        if (IntMath.Abs(inputMicrovolts) >= _fullScaleMicrovolts || IntMath.Abs(filtered) == short.MaxValue)
        {
            _recoveredAt = now + _rate.Samples(RecoveryMs);
            _lastLively = now;
            if (now - _lastInRange >= _rate.Samples(SaturatedMs))
            {
                Enter(SignalState.Saturated, _lastInRange);
            }

            return true;
        }

        _lastInRange = now;
        _noise.TakeReading();
        if (_noise.BendMicrovolts > FlatMicrovolts)
        {
            _lastLively = now;
        }
        else if (now - _lastLively >= _rate.Samples(_baselineIsLively ? FlatMs : LostMs))
        {
            Enter(SignalState.Flat, _lastLively);
            return true;
        }

        if (State is SignalState.Flat or SignalState.Saturated)
        {
            Enter(SignalState.Noisy, now);
        }
        else if (State == SignalState.Good && now - _lastGoodBeat > _rate.Samples(LostMs))
        {
            Enter(SignalState.Noisy, _lastGoodBeat);
        }

        return false;
    }

    /// <summary>Takes the detector's view of a beat, and says whether the beat is good.</summary>
    public bool Judge(long index, bool isClear)
    {
        bool isGood = isClear && index >= _recoveredAt;
        _trust = isGood ? IntMath.Min(_trust + 1, FullTrust) : IntMath.Max(_trust - 2, 0);
        _lastLively = _lastLively > index ? _lastLively : index;

        // A simulator's baseline is flat between beats anyway, so its stillness cannot tell a pause from a lost signal.
        _baselineIsLively = _noise.StillPermille < MostStillPermille;
        if (isGood)
        {
            _lastGoodBeat = index;
        }

        if (State == SignalState.Noisy && _trust >= GoodTrust)
        {
            Enter(SignalState.Good, index - _history.DelaySamples);
        }
        else if (State == SignalState.Good && _trust == 0)
        {
            Enter(SignalState.Noisy, _lastGoodBeat);
        }

        return isGood;
    }

    public void NoteLeadOff(long index) => Enter(SignalState.LeadOff, index);

    public void NoteLeadOn(long index)
    {
        if (State == SignalState.LeadOff)
        {
            Enter(SignalState.Noisy, index);
        }
    }

    /// <summary>Starts again after a long gap.</summary>
    public void Restart(long index)
    {
        _lastInRange = _lastLively = index;
        Enter(SignalState.Noisy, index);
    }

    private void Enter(SignalState state, long index)
    {
        if (state == State)
        {
            return;
        }

        State = state;
        _trust = state == SignalState.Good ? FullTrust : IntMath.Min(_trust, 1);
        _stateSince = index > _stateSince ? index : _stateSince;
        _listener.OnSignalState(state, _stateSince);
    }
}
