using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Labels;
using NanoHolter.Analysis.Quality;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Shapes;
using NanoHolter.Analysis.Trees;
using NanoHolter.Analysis.Ventricular;
using NanoHolter.Analysis.Waves;

namespace NanoHolter.Analysis;

/// <summary>
/// Runs the stages from the filtered signal to the events: slope peaks, scored candidates, selected beats, their exact marks and
/// quality, their labels, and then rhythm and waves.
/// </summary>
internal sealed partial class BeatPipeline
{
    // Smoothing widens when the noise floor passes 1/12 of the dominant beat, and narrows again below 1/24.
    private const int NoisyDivisor = 12;
    private const int QuietDivisor = 24;

    // A candidate that only just failed may have been a beat.
    private const int NearMissMargin = -TreeTable.MarginOne;

    // So may one that was passed over as no QRS, unless the model too found it unlikely.
    private const int UnlikelyMargin = -2 * TreeTable.MarginOne;

    private const int GapStepSamples = 32;

    // A break of contact may cut a QRS complex, and the level steps when it ends, so no beat is sought this near one.
    private const int BreakMarginMs = 80;

    public readonly SignalQuality Quality;

    private readonly SampleRate _rate;
    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly IAnalysisListener _listener;
    private readonly Wearer _wearer;
    private readonly SlopePeaks _peaks;
    private readonly CandidateScorer _scorer;
    private readonly BeatSelector _selector;
    private readonly BeatFinisher _finisher;
    private readonly BeatLabeller _labeller;
    private readonly SilenceDetector _silence;
    private readonly TachyarrhythmiaDetector _tachyarrhythmia;
    private readonly CycleTracker _cycles;
    private readonly RhythmAnalyzer _rhythm;
    private readonly WaveDelineator _waves;

    // The stages write their results into these, since nothing may be allocated while running.
    private readonly Candidate _scored = new Candidate();
    private readonly TemplateMatch _match;

    private long _adaptAt;
    private bool _isNoisy;

    public BeatPipeline(
        AnalysisSettings settings, SampleRate rate, SignalHistory history, ModelSource models,
        RhythmAnalyzer rhythm, WaveDelineator waves, IAnalysisListener listener, IPacer pacer)
    {
        _rate = rate;
        _history = history;
        _pacer = pacer;
        _listener = listener;
        _peaks = new SlopePeaks(rate, history, pacer);
        _waves = waves;
        _wearer = new Wearer(rate, history, pacer);
        _match = new TemplateMatch(new BeatShape(rate, history, pacer));
        Quality = new SignalQuality(rate, history, _wearer.Noise, listener, settings.FullScaleMicrovolts);
        _scorer = new CandidateScorer(rate, history, pacer, models, _peaks, _wearer);
        _selector = new BeatSelector(pacer, models, _wearer);
        _finisher = new BeatFinisher(rate, history, pacer, _wearer, Quality);
        _labeller = new BeatLabeller(rate, history, pacer, models, _wearer, rhythm);
        _silence = new SilenceDetector(rate, _wearer);
        _tachyarrhythmia = new TachyarrhythmiaDetector(rate, history, pacer, models, _wearer.Templates);
        _cycles = new CycleTracker(rate, _tachyarrhythmia);
        _rhythm = rhythm;
    }

    /// <summary>Follows the signal's state and level, then scores and decides what is due.</summary>
    public void Tick(int inputMicrovolts, int humMicrovolts)
    {
        _peaks.CatchUp();
        _pacer.KeepSampling();
        Quality.Observe(inputMicrovolts);
        _silence.Observe(inputMicrovolts, humMicrovolts);
        if (Quality.State is not (SignalState.Good or SignalState.Noisy))
        {
            _finisher.Gaps.Add(_history.End);
            _silence.LoseContact();
        }

        if (_history.End >= _adaptAt)
        {
            Adapt();
        }

        Advance();
        _pacer.KeepSampling();
        _waves.Poll(isBeatInDoubt: !_selector.IsEmpty);
        _pacer.KeepSampling();
        FollowWaveform();
    }

    /// <summary>Decides what still waits, because no more signal will follow it.</summary>
    public void Flush()
    {
        Advance();
        Decide(_history.End + _rate.Samples(SignalQuality.LostMs));
        _waves.Flush();
        _tachyarrhythmia.EndIndex = _history.End - _rate.Samples(CandidateScorer.LookAheadMs);
        ReportTachyarrhythmia();
        _rhythm.Interrupt();
    }

    /// <summary>Time passes while the analysis is stopped. A device reports such a gap a sample at a time.</summary>
    public void NoteLongGap(long first, long end)
    {
        Quality.NoteLongGap(first);
        if (end / GapStepSamples != first / GapStepSamples)
        {
            AdvanceRhythm(end, RhythmAnalyzer.NotSilent);
        }
    }

    /// <summary>Starts again on a history that has just been restarted.</summary>
    public void Restart()
    {
        _peaks.Restart();
        _pacer.KeepSampling();
        _scorer.Restart();
        _tachyarrhythmia.Restart();
    }

    /// <summary>Tells the stages of samples that are missing, by their indices in the input.</summary>
    public void NoteGap(long first, long end, bool isSeamless)
    {
        _waves.NoteGap(first, end);
        _finisher.Gaps.Add(first + _history.DelaySamples);
        if (!isSeamless)
        {
            _scorer.NoteGap(first, end);
            _silence.LoseContact();
        }
    }

    /// <summary>The same for samples that were replaced because an electrode had let go.</summary>
    public void NoteBreak(long first, long end)
    {
        int margin = _rate.Samples(BreakMarginMs);
        NoteGap(first - margin, end + margin, isSeamless: false);
        _pacer.KeepSampling();
        Quality.NoteBreak(first);
    }

    /// <summary>Tells the stages of a pacing spike, by its index in the input.</summary>
    public void NoteSpike(long index) => _labeller.AddSpike(index);

    private void Adapt()
    {
        _pacer.KeepSampling();
        _adaptAt = _history.End + _rate.Samples(SlopePeaks.AdaptEveryMs);
        long lastExplained = _finisher.LastIndex > Quality.LastReadable ? _finisher.LastIndex : Quality.LastReadable;
        if (_history.End - lastExplained > _rate.Samples(SignalQuality.LostMs) && _wearer.Templates.Dominant.Weight != 0)
        {
            // The electrodes may have moved, and what was learnt would then hide the new beats.
            _wearer.Forget();
            _pacer.KeepSampling();
        }

        int dominantStrength = _wearer.Templates.Dominant.Strength;
        int divisor = _isNoisy ? QuietDivisor : NoisyDivisor;
        _isNoisy = dominantStrength != 0 && _wearer.Noise.Microvolts * divisor > dominantStrength;
        _peaks.Adapt(dominantStrength, _isNoisy);
        _pacer.KeepSampling();
    }

    private void Advance()
    {
        if (!_selector.IsEmpty)
        {
            Decide(_scorer.SettledIndex);
        }

        while (_scorer.TryScoreNext(
            _scored, _match, _tachyarrhythmia.Rhythm == Tachyarrhythmia.Fibrillation, _cycles.RefractoryUntil))
        {
            bool hasShape = _match.Shape.Mark == (int)_scored.Index;
            if (!hasShape || !_silence.IsNoQrs(_scored, _match))
            {
                Consider(_scored, hasShape ? _match : null);
            }
            else if (_scored.Margin > UnlikelyMargin)
            {
                _finisher.PossibleMisses.Add(_scored.Index);
            }

            Decide(_scorer.SettledIndex);
        }
    }

    private void Consider(Candidate candidate, TemplateMatch? match)
    {
        _pacer.KeepSampling();
        _silence.AddCandidate(candidate, match);
        if (match != null)
        {
            _tachyarrhythmia.AddCandidate(candidate, match);
            _cycles.Rescore(candidate, match, _peaks.RecentStrength);
            _pacer.KeepSampling();
        }

        if (_tachyarrhythmia.Rhythm != Tachyarrhythmia.Tachycardia && _scorer.IsDisturbance(candidate))
        {
            _finisher.PossibleMisses.Add(candidate.Index);
            Quality.NoteDisturbance();
            _pacer.KeepSampling();
        }

        _selector.Offer(candidate);
    }

    private void Decide(long settledIndex)
    {
        while (_selector.TryDecide(settledIndex, out Candidate candidate))
        {
            if (candidate.Margin > 0)
            {
                Report(Complete(candidate));
            }
            else if (candidate.Margin > NearMissMargin)
            {
                _finisher.PossibleMisses.Add(candidate.Index);
            }
        }
    }

    private Beat Complete(Candidate candidate)
    {
        // A sure candidate is usually the last that was scored, and then its match is still at hand.
        if (_match.Shape.Mark != (int)candidate.Index)
        {
            _wearer.Templates.Match((int)candidate.Index, _match);
        }

        bool isInTachycardia = _cycles.Holds(candidate.Index - _finisher.LastIndex, _match);
        Beat beat = _finisher.Complete(candidate, _match, isInTachycardia);
        RrTracker rr = _wearer.Rr;
        int rrMs = _rate.Milliseconds(beat.RrSamples);
        beat.HasGoodInterval &= rrMs < SilenceDetector.ShortestPauseMs || _silence.IsUnbroken;
        _silence.AddBeat(candidate.Index, beat.IsGood, Quality.State == SignalState.Good);
        _pacer.KeepSampling();
        bool isBeyondDoubt = beat.HasGoodInterval && candidate.Margin >= BeatSelector.SureMargin;
        _wearer.AddBeat(_match, candidate.Strength, isBeyondDoubt ? rrMs : 0);
        Template template = _wearer.Templates.Learn(_match, candidate.Strength, rr.OrMean(rrMs), rr);
        beat.Label = _labeller.Label(candidate, _match, template, rrMs, isInTachycardia);
        _pacer.KeepSampling();
        if (beat.Label != BeatLabel.Ventricular && _tachyarrhythmia.Doubts(_match, rrMs))
        {
            beat.IsGood = beat.HasGoodInterval = false;
        }

        _tachyarrhythmia.AddBeat(beat, candidate.Index, _match, rrMs);
        if (beat.RrSamples != 0)
        {
            rr.AddInterval(rrMs, beat.HasGoodInterval);
        }

        return beat;
    }

    private void Report(Beat beat)
    {
        _pacer.KeepSampling();
        _listener.OnBeat(beat);
        _pacer.KeepSampling();
        _rhythm.State = Quality.State;
        _rhythm.AddBeat(beat);
        _waves.OnBeat(beat, _match.DominantCorrelation);
    }
}
