using NanoHolter.Analysis.Rhythm.Atrial;
using NanoHolter.Analysis.Ventricular;

namespace NanoHolter.Analysis.Rhythm;

/// <summary>
/// Turns beats into the heart rate, rhythm events and episodes. Beat times are all that it needs: the signal's state, waves,
/// silence and fibrillation are added where there is a waveform. Every index is on the scale of <see cref="Beat.SampleIndex"/>.
/// </summary>
internal sealed class RhythmAnalyzer
{
    /// <summary>For <see cref="Advance"/>: the baseline is not known to be live and silent.</summary>
    public const long NotSilent = long.MaxValue;

    /// <summary>The state of the signal now.</summary>
    public SignalState State = SignalState.Good;

    public readonly AtrialFibrillationDetector AtrialFibrillation;

    // No run or pattern of beats goes on across a longer interval, which is a rate of 15 bpm.
    private const int LongestRrMs = 4000;
    private const long NoBeat = -1;

    private readonly IPacer _pacer;
    private readonly EpisodeTracker _episodes;
    private readonly HeartRateTracker _heartRate;
    private readonly VentricularRunDetector _runs;
    private readonly EctopyDetector _ectopy;
    private readonly PauseDetector _pauses;
    private readonly UnreadableDetector _unreadable;
    private long _lastBeatIndex = NoBeat;

    public RhythmAnalyzer(AnalysisSettings settings, IAnalysisListener listener, IPacer pacer, ModelSource? models = null)
    {
        if (settings.BradycardiaBpm >= settings.TachycardiaBpm || settings.PauseMs <= 0 || settings.VentricularRunBeats < 2)
        {
            throw new System.ArgumentException(
                "Bradycardia must lie below tachycardia, a pause above 0 ms, and a run has 2 beats or more.");
        }

        _pacer = pacer;
        _episodes = new EpisodeTracker(new SampleRate(settings.RateMillihertz), listener, pacer);
        _heartRate = new HeartRateTracker(_episodes, settings, pacer);
        _runs = new VentricularRunDetector(_episodes, settings);
        _ectopy = new EctopyDetector(_episodes);
        AtrialFibrillation = new AtrialFibrillationDetector(_episodes, models ?? new ModelSource(pacer), pacer);
        _pauses = new PauseDetector(_episodes, settings);
        _unreadable = new UnreadableDetector(_episodes);
    }

    public EpisodeTracker Episodes => _episodes;

    /// <summary>Takes the next beat. Its <see cref="Beat.RrSamples"/> is 0 where the signal was lost since the last.</summary>
    public void AddBeat(Beat beat)
    {
        _episodes.BeatCount++;
        bool isSignalGood = State == SignalState.Good;
        int rrSamples = beat.RrSamples;
        int rrMs = rrSamples > _episodes.Rate.Samples(LongestRrMs) ? 0 : _episodes.Rate.Milliseconds(rrSamples);
        bool endsPause = _pauses.Add(beat, isSignalGood);
        if (endsPause)
        {
            Explain(EpisodeKind.Pause);
        }

        _pacer.KeepSampling();
        bool followsLoss = !endsPause && _lastBeatIndex != NoBeat
            && (rrSamples == 0 || (rrSamples >= _pauses.LimitSamples && !beat.HasGoodInterval));
        _lastBeatIndex = beat.SampleIndex;
        _unreadable.Add(beat, isSignalGood, followsLoss);
        _pacer.KeepSampling();
        if (_episodes.IsAnnounced(EpisodeKind.VentricularFibrillation))
        {
            // What passes for beats in fibrillation has no rate and no pattern.
            return;
        }

        _runs.Add(beat, rrMs);
        _pacer.KeepSampling();
        if (_episodes.IsAnnounced(_runs.Kind))
        {
            Explain(_runs.Kind);
        }

        _ectopy.Add(beat, rrMs);
        _pacer.KeepSampling();
        FollowRate(beat, isSignalGood);
        _pacer.KeepSampling();
        AtrialFibrillation.Add(beat, rrMs);
        _pacer.KeepSampling();
    }

    /// <summary>Takes the waves of a beat already added. In atrial fibrillation it removes what passed for a P wave.</summary>
    public void AddWaves(BeatWaves waves) => AtrialFibrillation.AddWaves(waves);

    /// <summary>
    /// Time passes: no beat before <paramref name="settledIndex"/> is still to come. The baseline has been live, with nothing
    /// like a QRS complex, since <paramref name="silentSinceIndex"/>, or that is <see cref="NotSilent"/>.
    /// </summary>
    public void Advance(long settledIndex, long silentSinceIndex)
    {
        if (_runs.IsSustained || _episodes.IsAnnounced(EpisodeKind.VentricularFibrillation))
        {
            return;
        }

        long sinceBeat = settledIndex - _lastBeatIndex;
        if (State == SignalState.Good && sinceBeat < _pauses.LimitSamples)
        {
            return;
        }

        _pacer.KeepSampling();
        bool isLost = State > SignalState.Noisy;
        if (isLost)
        {
            _pauses.End();
        }
        else
        {
            _pauses.Advance(silentSinceIndex > _lastBeatIndex ? silentSinceIndex : _lastBeatIndex, settledIndex);
        }

        _pacer.KeepSampling();
        if (_episodes.IsAnnounced(EpisodeKind.Pause))
        {
            Explain(EpisodeKind.Pause);
        }
        else
        {
            _unreadable.Advance(_lastBeatIndex, settledIndex, isLost);
        }

        _pacer.KeepSampling();
        if (isLost || sinceBeat > _episodes.Rate.Samples(LongestRrMs))
        {
            EndPatterns();
        }

        if (sinceBeat > _episodes.Rate.Samples(AtrialFibrillationDetector.LongestSilenceMs))
        {
            AtrialFibrillation.End();
        }
    }

    /// <summary>Takes what the waveform shows, and the stretch over which it has shown that so far.</summary>
    public void SetTachyarrhythmia(Tachyarrhythmia rhythm, long startIndex, long endIndex, int periodMs)
    {
        const EpisodeKind Vf = EpisodeKind.VentricularFibrillation;
        _runs.IsSustained = false;
        if (rhythm != Tachyarrhythmia.Fibrillation)
        {
            _episodes.End(Vf);
        }

        if (rhythm == Tachyarrhythmia.Tachycardia)
        {
            _pauses.End();
            _pacer.KeepSampling();
            _runs.Sustain(Later(startIndex, _episodes.EndOf(Vf)), endIndex, periodMs);
            Explain(_runs.Kind);
        }
        else if (rhythm == Tachyarrhythmia.Fibrillation)
        {
            if (!_episodes.IsAnnounced(Vf))
            {
                Interrupt();
                AtrialFibrillation.End();
                _pacer.KeepSampling();
                _episodes.Extend(Vf, Later(startIndex, _episodes.EndOf(EpisodeKind.VentricularTachycardia)));
            }

            _pacer.KeepSampling();
            _episodes.Extend(Vf, endIndex);
            _episodes.Announce(Vf);
            Explain(Vf);
        }
    }

    /// <summary>The signal stops for a while. Ends the rhythms that cannot be known to outlast that.</summary>
    public void Interrupt()
    {
        _pauses.End();
        EndPatterns();
        _episodes.End(EpisodeKind.VentricularFibrillation);
    }

    /// <summary>The input ends at an index. Closes every episode.</summary>
    public void Finish(long endIndex)
    {
        Advance(endIndex, _episodes.IsBegun(EpisodeKind.Pause) ? _episodes.StartOf(EpisodeKind.Pause) : NotSilent);
        _episodes.InputEnd = endIndex;
        Interrupt();
        AtrialFibrillation.End(isInputOver: true);
        _episodes.InputEnd = 0;
        _unreadable.Finish(endIndex);
    }

    private static long Later(long index, long other) => index > other ? index : other;

    private void FollowRate(Beat beat, bool isSignalGood)
    {
        if (_episodes.IsAnnounced(EpisodeKind.Unreadable) || beat.RrSamples > _episodes.Rate.Samples(LongestRrMs))
        {
            _heartRate.EndEpisodes();
        }

        if (!isSignalGood)
        {
            _heartRate.Lapse();
        }
        else if (beat.HasGoodInterval && beat.RrSamples > 0)
        {
            _heartRate.Add(beat.SampleIndex, beat.RrSamples);
        }
    }

    private void EndPatterns()
    {
        _pacer.KeepSampling();
        _runs.End();
        _pacer.KeepSampling();
        _ectopy.End();
        _heartRate.EndEpisodes();
        _pacer.KeepSampling();
    }

    /// <summary>The time of an episode that has no good beats to show is not unreadable.</summary>
    private void Explain(EpisodeKind kind)
    {
        _pacer.KeepSampling();
        _unreadable.Read(_episodes.StartOf(kind), _episodes.EndOf(kind));
    }
}
