using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Quality;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Waves;

namespace NanoHolter.Analysis;

/// <summary>The work that need not be done for every sample: from slope peaks to beats, rhythm and signal state.</summary>
internal sealed class BeatPipeline
{
    // Hysteresis, as the noise floor against the usual beat's strength.
    private const int NoisyDivisor = 12;
    private const int QuietDivisor = 24;

    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly IAnalysisListener _listener;
    private readonly SlopePeaks _peaks;
    private readonly Wearer _wearer;
    private readonly BeatFinisher _finisher;
    private readonly RhythmWatch _rhythm;
    private readonly WaveDelineator _waves;
    private readonly int _lostSamples;
    private long _forgetAt;
    private bool _isNoisy;

    public BeatPipeline(
        AnalysisSettings settings, SampleRate rate, SignalHistory history, SlopePeaks peaks,
        Classifiers models, WaveDelineator waves, IAnalysisListener listener, IPacer pacer)
    {
        _history = history;
        _pacer = pacer;
        _listener = listener;
        _peaks = peaks;
        _waves = waves;
        _wearer = new Wearer(rate, history, pacer);
        Signal = new SignalWatch(rate, history, _wearer.Noise, listener, settings.FullScaleMicrovolts);
        Scorer = new CandidateScorer(rate, history, pacer, models.Candidate, peaks, _wearer);
        Selector = new BeatSelector(pacer, models.Review, _wearer);
        _finisher = new BeatFinisher(rate, history, pacer, models, _wearer, Signal);
        _rhythm = new RhythmWatch(rate, settings, listener, pacer);
        _lostSamples = rate.Samples(SignalWatch.LostMs);
    }

    public SignalWatch Signal { get; }

    public CandidateScorer Scorer { get; }

    public BeatSelector Selector { get; }

    public BeatFinisher Finisher => _finisher;

    /// <summary>Follows the signal's state and level. Call it every few tens of milliseconds.</summary>
    public void Watch(int inputMicrovolts)
    {
        _pacer.KeepSampling();
        if (Signal.IsLost(inputMicrovolts))
        {
            _finisher.NoteBreak(_history.End);
        }

        _pacer.KeepSampling();
        if (_history.End >= _forgetAt)
        {
            // The electrodes may have moved, and what was learnt would then hide the new beats.
            _forgetAt = long.MaxValue;
            _rhythm.EndRun();
            _wearer.Templates.Forget();
            _wearer.Rr.Forget();
        }

        _peaks.Adapt(_wearer.Templates.Usual.Strength, _isNoisy);
        _waves.Poll();
    }

    /// <summary>Scores and decides what is due.</summary>
    public void Advance()
    {
        Decide(false);
        while (Scorer.TryScoreNext())
        {
            Selector.Offer(Scorer.Current);
            Decide(false);
        }
    }

    /// <summary>Decides what still waits, because no more signal will follow it.</summary>
    public void Flush()
    {
        Advance();
        Decide(true);
        _waves.Flush();
        _rhythm.EndRun();
        Scorer.Restart();
    }

    private void Decide(bool isFinal)
    {
        while (!Selector.IsEmpty && Selector.TryDecide(isFinal ? _history.End + _lostSamples : Scorer.SettledIndex, out Candidate candidate))
        {
            if (candidate.Margin > 0)
            {
                Report(_finisher.Finish(candidate));
            }
            else
            {
                _finisher.NoteRejection(candidate);
            }
        }
    }

    private void Report(Beat beat)
    {
        _forgetAt = beat.SampleIndex + _lostSamples;
        _isNoisy = _wearer.Noise.Microvolts * (_isNoisy ? QuietDivisor : NoisyDivisor) > _wearer.Templates.Usual.Strength;
        _pacer.KeepSampling();
        _listener.OnBeat(beat);
        _pacer.KeepSampling();
        _rhythm.Add(beat, Signal.State == SignalState.Good);
        _waves.OnBeat(beat);
    }
}
