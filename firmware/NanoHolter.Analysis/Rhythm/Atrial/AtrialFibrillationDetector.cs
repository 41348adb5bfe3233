using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Rhythm.Atrial;

/// <summary>
/// Finds atrial fibrillation. Every few intervals the models give its log-odds, and a cumulative sum (CUSUM) gathers those that
/// speak against the present verdict. The verdict turns when the sum passes a limit, as from where the sum left zero.
/// </summary>
internal sealed class AtrialFibrillationDetector
{
    public const int MarginPerFeatureUnit = TreeTable.MarginOne / 64;

    /// <summary>An episode outlasts a pause or a lost signal that is shorter than this.</summary>
    public const int LongestSilenceMs = 6000;

    public readonly RrIrregularity Irregularity;

    /// <summary>The latest log-odds from the intervals alone.</summary>
    public int RrMargin;

    private const EpisodeKind Af = EpisodeKind.AtrialFibrillation;
    private const int IntervalsPerStep = 4;

    // One step can count only so much, so that a burst of ectopic beats cannot turn the verdict.
    private const int MarginCap = 3 * TreeTable.MarginOne;
    private const int OnsetSum = 7 * TreeTable.MarginOne;
    private const int EndSum = 8 * TreeTable.MarginOne;

    // A strip may end before the sum can reach its limit. It then needs this much for each step that it had.
    private const int StripMarginPerStep = TreeTable.MarginOne / 5;

    // A shorter interval is a double detection. A longer one is a pause, which says nothing of the atria.
    private const int ShortestRrMs = 150;
    private const int LongestRrMs = 3000;

    // With no interval to judge for this long, the episode is over as far as can be told.
    private const int LongestWaitMs = 30_000;

    // An onset is dated to the last steady intervals, each within a twentieth of the one before, if they are this recent.
    private const int SteadyIntervals = 4;
    private const int SteadyDivisor = 20;
    private const int SteadyMemoryBeats = 36;

    private readonly EpisodeTracker _episodes;
    private readonly IClassifier _intervalModel;
    private readonly IClassifier _waveModel;
    private readonly IPacer _pacer;
    private readonly PWaveConsistency _pWaves = new PWaveConsistency();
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
        _pWaves.AddBeat(isLeftOut);
        if (isLeftOut)
        {
            EndIfStale(beat);
            return;
        }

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

    public void AddWaves(BeatWaves waves)
    {
        int pPeak = waves[WavePoint.PPeak];
        _pWaves.AddWaves(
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
            _episodes.Extend(Af, _lastIndex, _episodes.BeatCount - _lastBeat);
        }

        _episodes.End(Af, isPresent);
        Irregularity.Reset();
        _pWaves.Reset();
        _intervals = _steadyIntervals = _sum = RrMargin = 0;
    }

    private void EndIfStale(Beat beat)
    {
        SampleRate rate = _episodes.Rate;
        if (beat.RrSamples > rate.Samples(LongestSilenceMs) || beat.SampleIndex - _lastIndex > rate.Samples(LongestWaitMs))
        {
            End();
        }
    }

    private int Margin()
    {
        RrMargin = _intervalModel.Margin(Irregularity.Features, _lastIndex);
        if (!_pWaves.IsKnown)
        {
            return RrMargin;
        }

        _pWaves.Features[(int)PWaveFeature.RrMargin] = RrMargin / MarginPerFeatureUnit;
        return _waveModel.Margin(_pWaves.Features, _lastIndex);
    }

    private void Step(int margin)
    {
        bool isAnnounced = _episodes.IsAnnounced(Af);
        if (_sum == 0 && (isAnnounced || margin > 0))
        {
            bool followsSteady = !isAnnounced && _steadyIndex < _earlierStepIndex && _lastBeat - _steadyBeat <= SteadyMemoryBeats;
            _episodes.Extend(
                Af,
                followsSteady ? _steadyIndex : _earlierStepIndex,
                _episodes.BeatCount - (followsSteady ? _steadyBeat : _earlierStepBeat));
        }

        margin = IntMath.Max(-MarginCap, IntMath.Min(margin, MarginCap));
        _sum = IntMath.Max(_sum + (isAnnounced ? -margin : margin), 0);
        _pacer.KeepSampling();
        if (isAnnounced ? _sum >= EndSum : _sum == 0)
        {
            _episodes.End(Af);
            _sum = 0;
        }
        else if (!isAnnounced && _sum >= OnsetSum)
        {
            _episodes.Extend(Af, _lastStepIndex, _episodes.BeatCount - _lastStepBeat);
            _episodes.Announce(Af);
            _sum = 0;
        }

        _earlierStepIndex = _lastStepIndex;
        _earlierStepBeat = _lastStepBeat;
        _lastStepIndex = _lastIndex;
        _lastStepBeat = _lastBeat;
    }
}
