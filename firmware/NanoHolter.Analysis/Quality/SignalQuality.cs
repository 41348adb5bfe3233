namespace NanoHolter.Analysis.Quality;

/// <summary>Decides which beats are good, and keeps one steady state for the signal.</summary>
internal sealed class SignalQuality
{
    /// <summary>With no good beat for this long the signal is lost, unless its baseline is live and silent.</summary>
    public const int LostMs = 10_000;

    // Skin always makes some noise. The input is dead once that has fallen to a quarter, and to an amplifier's own.
    private const int FrozenMs = 600;
    private const int FlatMs = 2000;
    private const int FallenNoiseDivisor = 4;
    private const int AmplifierMicrovolts = 3;

    // Before any beat there is no noise to compare with.
    private const int FlatMicrovolts = 10;
    private const int NoLongerFlatMicrovolts = 20;
    private const int MostStillPermille = 250;

    // No beat is good for this long after a loss of signal, or after a window that showed fibrillation.
    private const int RecoveryMs = 1000;
    private const int FibrillationRecoveryMs = 2000;

    // A good beat earns one point of trust, a disturbance costs one and a noisy beat two. The state is Noisy again at none.
    private const int FullTrust = 4;
    private const int GoodTrust = 3;
    private const int FirstTrust = 1;
    private const int DisturbanceCost = 1;
    private const int NoisyBeatCost = 2;

    public SignalState State = SignalState.Noisy;

    /// <summary>The last good beat, or the last point of a silence on a live baseline.</summary>
    public long LastReadable;

    private readonly SampleRate _rate;
    private readonly SignalHistory _history;
    private readonly NoiseFloor _noise;
    private readonly IAnalysisListener _listener;
    private readonly int _fullScaleMicrovolts;

    private int _lastInputMicrovolts;
    private long _lastChange;
    private long _lastActivity;
    private long _recoveredAt;
    private long _stateSince;
    private int _stillMicrovolts = FlatMicrovolts;
    private bool _baselineHasNoise;
    private int _trust = FirstTrust;

    public SignalQuality(
        SampleRate rate, SignalHistory history, NoiseFloor noise, IAnalysisListener listener, int fullScaleMicrovolts)
    {
        if (fullScaleMicrovolts <= 0)
        {
            throw new System.ArgumentOutOfRangeException(nameof(fullScaleMicrovolts));
        }

        _rate = rate;
        _history = history;
        _noise = noise;
        _listener = listener;
        _fullScaleMicrovolts = fullScaleMicrovolts;
    }

    /// <summary>Updates the noise floor and the state from the newest sample, once a block.</summary>
    public void Observe(int inputMicrovolts)
    {
        if (State == SignalState.LeadOff)
        {
            return;
        }

        long now = _history.End;
        int filtered = _history.Microvolts[((int)now - 1) & _history.Mask];
        if (IntMath.Abs(inputMicrovolts) >= _fullScaleMicrovolts || filtered is short.MaxValue or -short.MaxValue)
        {
            _lastActivity = _lastChange = now;
            Lose(SignalState.Saturated, now);
        }
        else if (IsFlat(inputMicrovolts, now))
        {
            Lose(SignalState.Flat, _lastActivity);
        }
        else if (State == SignalState.Good)
        {
            if (now - LastReadable > _rate.Samples(LostMs))
            {
                Enter(SignalState.Noisy, LastReadable);
            }
        }
        else if (now >= _recoveredAt)
        {
            Enter(SignalState.Noisy, now);
        }
    }

    /// <summary>Takes the detector's view of a beat, and says whether the beat is good.</summary>
    public bool Judge(long sampleIndex, bool isClear)
    {
        _lastActivity = _lastActivity > sampleIndex ? _lastActivity : sampleIndex;

        // A simulator's baseline is still between beats anyway, so its stillness cannot tell a pause from a lost signal.
        _baselineHasNoise = _noise.StillPermille < MostStillPermille;
        _stillMicrovolts = IntMath.Max(1, IntMath.Min(_noise.Microvolts / FallenNoiseDivisor, AmplifierMicrovolts));
        if (!isClear || sampleIndex < _recoveredAt)
        {
            Distrust(NoisyBeatCost);
            return false;
        }

        LastReadable = sampleIndex;
        _trust = IntMath.Min(_trust + 1, FullTrust);
        if (State == SignalState.Noisy && _trust >= GoodTrust)
        {
            Enter(SignalState.Good, sampleIndex);
        }

        return true;
    }

    /// <summary>Takes a point up to which there has been no QRS complex, and says whether the baseline is live.</summary>
    public bool JudgeSilence(long index)
    {
        bool isLive = _history.End - _lastActivity < _rate.Samples(FrozenMs);
        LastReadable = isLive ? index : LastReadable;
        return isLive;
    }

    public void NoteDisturbance() => Distrust(DisturbanceCost);

    public void NoteLeadOff(long index) => Enter(SignalState.LeadOff, index);

    /// <summary>The level is being held through a break of contact, which is no sign of a dead input.</summary>
    public void NoteBreak(long index)
    {
        _lastActivity = _history.End;
        NoteLongGap(index);
    }

    /// <summary>No beat is good in fibrillation. Yet the signal is being read, so it is not lost.</summary>
    public void NoteFibrillation(long onsetIndex, long index)
    {
        NoteLongGap(onsetIndex);
        LastReadable = index;
        _recoveredAt = index + _rate.Samples(FibrillationRecoveryMs);
    }

    public void NoteLongGap(long index)
    {
        if (State == SignalState.Good)
        {
            Enter(SignalState.Noisy, index);
        }
    }

    /// <summary>Samples come again after a gap.</summary>
    public void Resume(long index, bool gapWasLong)
    {
        if (gapWasLong || State == SignalState.LeadOff)
        {
            _lastActivity = _lastChange = index;
            Enter(SignalState.Noisy, index);
        }
    }

    private bool IsFlat(int inputMicrovolts, long now)
    {
        int curvature = _noise.TakeReading();
        if (curvature != 0 || inputMicrovolts != _lastInputMicrovolts)
        {
            _lastInputMicrovolts = inputMicrovolts;
            _lastChange = now;
        }

        if (curvature > (State == SignalState.Flat ? NoLongerFlatMicrovolts : _stillMicrovolts))
        {
            _lastActivity = now;
            return false;
        }

        return _baselineHasNoise
            ? now - _lastActivity >= _rate.Samples(FlatMs) || now - _lastChange >= _rate.Samples(FrozenMs)
            : now - _lastActivity >= _rate.Samples(LostMs);
    }

    /// <summary>The signal comes back with a step or a swing, so nothing just after a loss is good.</summary>
    private void Lose(SignalState state, long index)
    {
        _recoveredAt = _history.End + _rate.Samples(RecoveryMs);
        Enter(state, index);
    }

    private void Distrust(int cost)
    {
        _trust = IntMath.Max(_trust - cost, 0);
        if (State == SignalState.Good && _trust == 0)
        {
            Enter(SignalState.Noisy, LastReadable);
        }
    }

    private void Enter(SignalState state, long index)
    {
        if (state == State)
        {
            return;
        }

        State = state;
        _trust = state == SignalState.Good ? FullTrust : IntMath.Min(_trust, FirstTrust);
        _stateSince = index > _stateSince ? index : _stateSince;
        _listener.OnSignalState(state, _stateSince);
    }
}
