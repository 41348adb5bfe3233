using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Rhythm.Atrial;

/// <summary>
/// Finds atrial fibrillation. Every few intervals the models give its log-odds, and a cumulative sum (CUSUM) gathers those that
/// speak against the present verdict. The verdict turns when the sum passes a limit, as from where the sum left zero.
/// </summary>
internal sealed class AtrialFibrillationDetector
{
    /// <summary>An episode outlasts a pause or a lost signal that is shorter than this.</summary>
    public const int LongestSilenceMs = 6000;

    public readonly RrIrregularity Irregularity;
    public readonly PWaveConsistency PWaves = new PWaveConsistency();

    private const EpisodeKind Af = EpisodeKind.AtrialFibrillation;
    private const int IntervalsPerStep = 4;
    private const int MarginPerFeatureUnit = TreeTable.MarginOne / 64;

    // One step can count only so much, so that a burst of ectopic beats cannot turn the verdict.
    private const int MarginCap = 3 * TreeTable.MarginOne;
    private const int OnsetSum = 7 * TreeTable.MarginOne;
    private const int EndSum = 8 * TreeTable.MarginOne;

    // Towards an onset a step counts by its length, within these bounds. So a slow heart is found about as soon as a fast one.
    private const int UsualStepMs = 2800;
    private const int ShortestStepMs = 1700;
    private const int LongestStepMs = 5600;

    // Weak evidence can keep the sum below its limit for minutes. So this long after the onset half the limit
    // decides, at the next beat. With the longest silence before that beat, an episode is still announced within 45 s.
    private const int DeadlineMs = 38_000;

    // An onset is dated back no further than this when the sum leaves zero, so that the sum has time to grow.
    private const int LookBackMs = 26_000;

    // A strip may end before the sum can reach its limit. It then needs this much for each step that it had.
    private const int StripMarginPerStep = TreeTable.MarginOne / 10;

    // A shorter interval is a double detection. A longer one is a pause, which says nothing of the atria.
    private const int ShortestRrMs = 150;
    private const int LongestRrMs = 3000;

    // With no interval to judge for this long, the episode is over as far as can be told.
    private const int LongestWaitMs = 30_000;

    // Intervals are steady when so many in a row are each within a twentieth of the one before.
    private const int SteadyIntervals = 4;
    private const int SteadyDivisor = 20;

    private readonly EpisodeTracker _episodes;
    private readonly IClassifier _intervalModel;
    private readonly IClassifier _waveModel;
    private readonly IPacer _pacer;
    private int _intervals;
    private int _sum;
    private bool _lastWasVentricular;

    // The beats that end the last two intervals. Waves come at most one beat late.
    private long _lastIndex;
    private int _lastBeat;
    private long _previousIndex;

    // The features lag a change of rhythm, so it is dated to the step before the last, or to the last steady beat.
    private long _lastStepIndex;
    private int _lastStepBeat;
    private long _earlierStepIndex;
    private int _earlierStepBeat;
    private long _steadyIndex;
    private int _steadyBeat;
    private int _steadyIntervals;

    public AtrialFibrillationDetector(EpisodeTracker episodes, ModelSource models, IPacer pacer)
    {
        _episodes = episodes;
        _intervalModel = models.Trees(AfIntervalsModel.Words);
        _waveModel = models.Trees(AfWavesModel.Words);
        _pacer = pacer;
        Irregularity = new RrIrregularity(pacer);
    }

    /// <summary>Whether fibrillation has been announced, or the evidence for it is mounting.</summary>
    public bool IsLikely => _sum >= TreeTable.MarginOne || _episodes.IsAnnounced(Af);

    public void Add(Beat beat, int rrMs)
    {
        // An interval beside a ventricular beat is irregular in any rhythm.
        bool isVentricular = beat.Label == BeatLabel.Ventricular;
        bool isLeftOut = isVentricular || _lastWasVentricular || !beat.HasGoodInterval || rrMs is < ShortestRrMs or > LongestRrMs;
        _lastWasVentricular = isVentricular;
        PWaves.AddBeat(isLeftOut);
        if (isLeftOut)
        {
            EndIfStale(beat);
        }
        else
        {
            AddInterval(beat, rrMs);
        }

        if (_sum != 0)
        {
            DecideIfOverdue(beat.SampleIndex);
        }
    }

    public void AddWaves(BeatWaves waves)
    {
        int pPeak = waves[WavePoint.PPeak];
        PWaves.AddWaves(
            pPeak == BeatWaves.Absent ? 0 : _episodes.Rate.Milliseconds(-pPeak),
            isLeftOut: waves.BeatSampleIndex != _lastIndex && waves.BeatSampleIndex != _previousIndex);
        if (_episodes.IsAnnounced(Af))
        {
            waves[WavePoint.POnset] = waves[WavePoint.PPeak] = waves[WavePoint.POffset] = BeatWaves.Absent;
        }

        _pacer.KeepSampling();
    }

    /// <summary>The beats stop. What follows is judged afresh.</summary>
    public void End(bool isInputOver = false)
    {
        if (_intervals == 0)
        {
            return;
        }

        if (isInputOver && _intervals % IntervalsPerStep >= IntervalsPerStep / 2 && Irregularity.Intervals != 0)
        {
            Step(Margin());
        }

        bool isPresent = _episodes.IsAnnounced(Af)
            ? _sum < EndSum / 2
            : isInputOver && _sum / StripMarginPerStep > _intervals / IntervalsPerStep;
        if (isPresent)
        {
            ExtendTo(_lastIndex, _lastBeat);
        }

        _episodes.End(Af, isPresent);
        Irregularity.Reset();
        PWaves.Reset();
        _intervals = _steadyIntervals = _sum = 0;
    }

    private void AddInterval(Beat beat, int rrMs)
    {
        long index = beat.SampleIndex;
        if (_intervals++ == 0)
        {
            _lastStepIndex = _earlierStepIndex = _steadyIndex = index - beat.RrSamples;
            _lastStepBeat = _earlierStepBeat = _steadyBeat = _episodes.BeatCount - 1;
        }

        _previousIndex = _lastIndex;
        _lastIndex = index;
        _lastBeat = _episodes.BeatCount;
        _steadyIntervals = IntMath.Abs(rrMs - Irregularity.RrMs[0]) < rrMs / SteadyDivisor ? _steadyIntervals + 1 : 0;
        if (_steadyIntervals >= SteadyIntervals)
        {
            _steadyIndex = index;
            _steadyBeat = _lastBeat;
        }

        _pacer.KeepSampling();
        Irregularity.Add(rrMs);
        if (_intervals % IntervalsPerStep == 0 && Irregularity.Intervals != 0)
        {
            Step(Margin());
        }
    }

    private void EndIfStale(Beat beat)
    {
        SampleRate rate = _episodes.Rate;
        if (beat.RrSamples > rate.Samples(LongestSilenceMs) || beat.SampleIndex - _lastIndex > rate.Samples(LongestWaitMs))
        {
            End();
        }
    }

    private void DecideIfOverdue(long index)
    {
        _pacer.KeepSampling();
        if (!_episodes.IsAnnounced(Af) && index - _episodes.StartOf(Af) > _episodes.Rate.Samples(DeadlineMs))
        {
            Decide(isPresent: _sum >= OnsetSum / 2);
        }
    }

    private int Margin()
    {
        int rrMargin = _intervalModel.Margin(Irregularity.Features, _lastIndex);
        if (!PWaves.IsKnown)
        {
            return rrMargin;
        }

        PWaves.Features[(int)PWaveFeature.RrMargin] = rrMargin / MarginPerFeatureUnit;
        return _waveModel.Margin(PWaves.Features, _lastIndex);
    }

    private void Step(int margin)
    {
        bool isAnnounced = _episodes.IsAnnounced(Af);
        if (_sum == 0 && isAnnounced)
        {
            ExtendTo(_earlierStepIndex, _earlierStepBeat);
        }
        else if (_sum == 0 && margin > 0)
        {
            DateOnset();
        }

        margin = IntMath.Max(-MarginCap, IntMath.Min(margin, MarginCap));
        _sum = IntMath.Max(_sum + (isAnnounced ? -margin : margin * StepMs() / UsualStepMs), 0);
        _pacer.KeepSampling();
        if (isAnnounced ? _sum >= EndSum : _sum == 0)
        {
            Decide(isPresent: false);
        }
        else if (!isAnnounced && _sum >= OnsetSum)
        {
            Decide(isPresent: true);
        }

        _earlierStepIndex = _lastStepIndex;
        _earlierStepBeat = _lastStepBeat;
        _lastStepIndex = _lastIndex;
        _lastStepBeat = _lastBeat;
    }

    private int StepMs()
    {
        _pacer.KeepSampling();
        int ms = _episodes.Rate.Milliseconds((int)(_lastIndex - _lastStepIndex));
        return IntMath.Max(ShortestStepMs, IntMath.Min(ms, LongestStepMs));
    }

    private void DateOnset()
    {
        long earliest = _lastIndex - _episodes.Rate.Samples(LookBackMs);
        if (_steadyIndex >= earliest && _steadyIndex < _earlierStepIndex)
        {
            ExtendTo(_steadyIndex, _steadyBeat);
        }
        else if (_earlierStepIndex >= earliest)
        {
            ExtendTo(_earlierStepIndex, _earlierStepBeat);
        }
        else
        {
            ExtendTo(_lastIndex, _lastBeat);
        }
    }

    private void Decide(bool isPresent)
    {
        _sum = 0;
        if (isPresent)
        {
            ExtendTo(_lastStepIndex, _lastStepBeat);
            _episodes.Announce(Af);
        }
        else
        {
            _episodes.End(Af);
        }
    }

    private void ExtendTo(long index, int beat) => _episodes.Extend(Af, index, _episodes.BeatCount - beat);
}
