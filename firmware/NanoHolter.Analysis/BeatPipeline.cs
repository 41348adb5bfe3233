using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Quality;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Trees;
using NanoHolter.Analysis.Waves;

namespace NanoHolter.Analysis;

/// <summary>From the filtered signal to beats, rhythm and signal state.</summary>
internal sealed class BeatPipeline
{
    // Smoothing widens when the noise floor passes one part in so many of the usual beat, and narrows again at the second.
    private const int NoisyDivisor = 12;
    private const int QuietDivisor = 24;

    // A candidate that only just failed may have been a beat.
    private const int NearMissMargin = -TreeTable.MarginOne;

    public readonly SignalWatch Signal;
    public readonly CandidateScorer Scorer;
    public readonly BeatSelector Selector;
    public readonly BeatFinisher Finisher;

    private readonly SampleRate _rate;
    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly IAnalysisListener _listener;
    private readonly SlopePeaks _peaks;
    private readonly Wearer _wearer;
    private readonly RhythmWatch _rhythm;
    private readonly WaveDelineator _waves;
    private long _adaptAt;
    private bool _isNoisy;

    public BeatPipeline(
        AnalysisSettings settings, SampleRate rate, SignalHistory history,
        Classifiers models, WaveDelineator waves, IAnalysisListener listener, IPacer pacer)
    {
        _rate = rate;
        _history = history;
        _pacer = pacer;
        _listener = listener;
        _peaks = new SlopePeaks(rate, history, pacer);
        _waves = waves;
        _wearer = new Wearer(rate, history, pacer);
        Signal = new SignalWatch(rate, history, _wearer.Noise, listener, settings.FullScaleMicrovolts);
        Scorer = new CandidateScorer(rate, history, pacer, models.Candidate, _peaks, _wearer);
        Selector = new BeatSelector(pacer, models.Review, _wearer);
        Finisher = new BeatFinisher(rate, history, pacer, models, _wearer, Signal);
        _rhythm = new RhythmWatch(rate, settings, listener, pacer);
    }

    /// <summary>Follows the signal's state and level, then scores and decides what is due.</summary>
    public void Tick(int inputMicrovolts)
    {
        _peaks.CatchUp();
        _pacer.KeepSampling();
        Signal.Observe(inputMicrovolts);
        if (Signal.State is not (SignalState.Good or SignalState.Noisy))
        {
            Finisher.Breaks.Add(_history.End);
        }

        if (_history.End >= _adaptAt)
        {
            Adapt();
        }

        Advance();
        _pacer.KeepSampling();
        _waves.Poll(isBeatInDoubt: !Selector.IsEmpty);
        _pacer.KeepSampling();
    }

    /// <summary>Decides what still waits, because no more signal will follow it.</summary>
    public void Flush()
    {
        Advance();
        Decide(_history.End + _rate.Samples(SignalWatch.LostMs));
        _waves.Flush();
        _rhythm.EndRun();
    }

    /// <summary>Starts again on a history that has just been restarted.</summary>
    public void Restart()
    {
        _peaks.Restart();
        _pacer.KeepSampling();
        Scorer.Restart();
    }

    /// <summary>Tells the stages of samples that are missing, by their indices in the input.</summary>
    public void NoteGap(long first, long end, bool isSeamless)
    {
        _waves.NoteGap(first, end);
        Finisher.Breaks.Add(first + _history.DelaySamples);
        if (!isSeamless)
        {
            Scorer.NoteGap(first, end);
        }
    }

    private void Adapt()
    {
        _pacer.KeepSampling();
        _adaptAt = _history.End + _rate.Samples(SlopePeaks.AdaptEveryMs);
        if (_history.End - Finisher.LastIndex > _rate.Samples(SignalWatch.LostMs) && _wearer.Templates.Usual.Weight != 0)
        {
            // The electrodes may have moved, and what was learnt would then hide the new beats.
            _rhythm.EndRun();
            _wearer.Templates.Forget();
            _wearer.Rr.Forget();
            _pacer.KeepSampling();
        }

        int usualStrength = _wearer.Templates.Usual.Strength;
        _isNoisy = usualStrength != 0 && _wearer.Noise.Microvolts * (_isNoisy ? QuietDivisor : NoisyDivisor) > usualStrength;
        _peaks.Adapt(usualStrength, _isNoisy);
        _pacer.KeepSampling();
    }

    private void Advance()
    {
        if (!Selector.IsEmpty)
        {
            Decide(Scorer.SettledIndex);
        }

        while (Scorer.TryScoreNext())
        {
            if (Scorer.IsDisturbance)
            {
                Finisher.Doubts.Add(Scorer.Current.Index);
                Signal.NoteDisturbance();
                _pacer.KeepSampling();
            }

            Selector.Offer(Scorer.Current);
            Decide(Scorer.SettledIndex);
        }
    }

    private void Decide(long settledIndex)
    {
        while (Selector.TryDecide(settledIndex, out Candidate candidate))
        {
            if (candidate.Margin > 0)
            {
                Report(Finisher.Complete(candidate));
            }
            else if (candidate.Margin > NearMissMargin)
            {
                Finisher.Doubts.Add(candidate.Index);
            }
        }
    }

    private void Report(Beat beat)
    {
        _pacer.KeepSampling();
        _listener.OnBeat(beat);
        _pacer.KeepSampling();
        _rhythm.Add(beat, Signal.State == SignalState.Good);
        _waves.OnBeat(beat);
    }
}
