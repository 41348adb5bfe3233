using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Waves;

/// <summary>Delineates each beat once the next is known, which bounds its T wave, or once it has waited long enough.</summary>
internal sealed class WaveDelineator
{
    // With the time to the next poll and the samples that wait for it, the event is out within 2 s of R. Where the detector is
    // still weighing a beat that could lie on the T wave, it is out within 2 s of the beat's own event.
    private const int UsualWaitMs = 1700;
    private const int LongestWaitMs = 2050;

    private const int PStepMs = 16;
    private const int PEarliestMs = -432;
    private const int PLatestMs = -32;

    // These put the samples of a level on whole multiples of 4 ms, the device's period.
    private const int TStepMs = 24;
    private const int TEarliestMs = 50;
    private const int TLatestMs = 722;

    // The T window reaches half as far again as a usual T peak, and this much more: a QT of 650 ms at 60 bpm.
    private const int TTailMs = 150;
    private const int NextBeatsShare = 5;
    private const int NextBeatsLongestMs = 160;

    // Odds of 0.54 and 0.15. Nearly every beat has a T, so an unlikely candidate is still a fair guess at it.
    private const int LeastPMargin = -5 * TreeTable.MarginOne / 8;
    private const int LeastTMargin = -15 * TreeTable.MarginOne / 8;

    // For the same reason a doubtful T is followed for a few beats. A doubtful P may well be noise, and is not.
    private const int DoubtfulTFollowedBeats = 3;

    // In a shorter stretch of noise, many beats still show their waves.
    private const int LastingNoiseMs = 30_000;

    // A beat that correlates this well with the dominant one has the same QRS points.
    private const int SameShapePermille = 950;

    // Once a margin is this far from zero the remaining trees hardly ever change the choice.
    private const int DecisiveMargin = 3 * TreeTable.MarginOne;

    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly IAnalysisListener _listener;
    private readonly RhythmAnalyzer _rhythm;
    private readonly BeatTimeAxis _axis;
    private readonly HeartRateEstimate _heartRate = new HeartRateEstimate();
    private readonly QrsDelineator _qrs;
    private readonly PeakChooser _chooser;
    private readonly SlowWaveDelineator _p;
    private readonly SlowWaveDelineator _t;
    private readonly BeatWaves _waves = new BeatWaves();
    private readonly int _usualWaitSamples;

    private bool _isWaiting;
    private bool _isVentricular;
    private bool _isGood;
    private bool _isDominant;

    /// <summary>The sample after the last point of the beat before the waiting one.</summary>
    private long _previousEnd = int.MinValue;

    public WaveDelineator(
        SampleRate rate, SignalHistory history, IPacer pacer, IAnalysisListener listener, ModelSource models,
        RhythmAnalyzer rhythm)
    {
        _history = history;
        _pacer = pacer;
        _listener = listener;
        _rhythm = rhythm;
        _usualWaitSamples = rate.Samples(UsualWaitMs);
        _axis = new BeatTimeAxis(rate, history);
        var tWindow = new WaveWindow(_axis, pacer, TEarliestMs, TLatestMs, TStepMs);
        var pWindow = new WaveWindow(_axis, pacer, PEarliestMs, PLatestMs, PStepMs, tWindow);
        _qrs = new QrsDelineator(_axis, pacer, models.Boundaries(QrsBoundsModel.Words), tWindow.Levels);
        _chooser = new PeakChooser(pacer, _qrs);
        _p = new SlowWaveDelineator(
            _axis, pacer, pWindow, _chooser,
            models.Trees(PPeakModel.Words, DecisiveMargin), models.Boundaries(PBoundsModel.Words), LeastPMargin);
        _t = new SlowWaveDelineator(
            _axis, pacer, tWindow, _chooser,
            models.Trees(TPeakModel.Words, DecisiveMargin), models.Boundaries(TBoundsModel.Words), LeastTMargin)
        {
            OffsetCheck = new TOffsetCheck(),
            DoubtfulFollowedBeats = DoubtfulTFollowedBeats,
        };
    }

    /// <summary>Whether new beats are delineated. The heart rate is followed either way.</summary>
    public bool IsEnabled { get; set; } = true;

    /// <summary>Takes a beat that has just been reported, and reports the waves of the one before it.</summary>
    public void OnBeat(Beat beat, int dominantCorrelation)
    {
        _pacer.KeepSampling();
        long sinceLast = beat.SampleIndex - _waves.BeatSampleIndex;
        bool follows = beat.RrSamples > 0 && beat.RrSamples == sinceLast;
        bool isVentricular = beat.Label == BeatLabel.Ventricular;
        int rrMs = _axis.Milliseconds(sinceLast);
        if (follows)
        {
            _heartRate.Add(rrMs, isVentricular || _isVentricular);
        }

        if (_isWaiting)
        {
            Delineate(rrMs);
        }

        if (!follows && rrMs == BeatTimeAxis.FarMs)
        {
            _heartRate.Forget();
            _qrs.Forget();
            _p.Forget();
            _t.Forget();
            _chooser.PreviousT = null;
        }

        _waves.BeatSampleIndex = beat.SampleIndex;
        _isVentricular = isVentricular;
        _isGood = beat.IsGood;
        _isDominant = dominantCorrelation >= SameShapePermille;
        _isWaiting = IsEnabled;
    }

    /// <summary>Keeps waves out of missing input, which the history fills with a held value.</summary>
    public void NoteGap(long firstIndex, long endIndex) => _axis.NoteGap(firstIndex, endIndex);

    /// <summary>Reports a beat that has waited too long for the next. Call it about every 100 ms.</summary>
    public void Poll(bool isBeatInDoubt)
    {
        long waited = _history.End - _waves.BeatSampleIndex;
        if (_isWaiting && waited >= (isBeatInDoubt ? _usualWaitSamples * LongestWaitMs / UsualWaitMs : _usualWaitSamples))
        {
            Delineate(BeatTimeAxis.FarMs);
        }
    }

    /// <summary>Reports the waiting beat from the signal that there is, because no more will follow it.</summary>
    public void Flush()
    {
        if (_isWaiting)
        {
            Delineate(BeatTimeAxis.FarMs);
        }
    }

    private void Delineate(int nextBeatMs)
    {
        _pacer.KeepSampling();
        _isWaiting = false;
        BeatWaves waves = _waves;
        waves.Clear();

        if (_isGood || !IsPointless())
        {
            FindPoints(nextBeatMs, waves);
        }

        _pacer.KeepSampling();
        _rhythm.AddWaves(waves);
        _listener.OnWaves(waves);
        _pacer.KeepSampling();
    }

    private void FindPoints(int nextBeatMs, BeatWaves waves)
    {
        _axis.Set(waves.BeatSampleIndex);

        // The beat has the time from the end of the last one until the next QRS, and some of that one's P, may begin.
        int earliestMs = IntMath.Max(_axis.EarliestMs, -_axis.Milliseconds(waves.BeatSampleIndex - _previousEnd));
        int latestMs = IntMath.Min(_axis.LatestMs, nextBeatMs - IntMath.Min(nextBeatMs / NextBeatsShare, NextBeatsLongestMs));
        _qrs.Delineate(earliestMs, latestMs, _isDominant, waves);
        _pacer.KeepSampling();
        _chooser.BeginBeat(_heartRate);

        // No P wave leads to a ventricular beat.
        if (!_isVentricular)
        {
            _p.Delineate(earliestMs, _qrs.OnsetMs, isConducted: true, WavePoint.POnset, waves);
        }

        _chooser.PreviousT = null;
        _previousEnd = waves.BeatSampleIndex + _axis.Samples(_qrs.OffsetMs) + 1;

        // In ventricular tachycardia one complex runs into the next.
        if (!(_isVentricular && IsIn(EpisodeKind.VentricularTachycardia)))
        {
            FindT(IntMath.Min(latestMs, _qrs.OffsetMs + (3 * _chooser.ExpectedTPeakMs / 2) + TTailMs), waves);
        }
    }

    private void FindT(int latestMs, BeatWaves waves)
    {
        if (!_t.Delineate(_qrs.OffsetMs, latestMs, !_isVentricular, WavePoint.TOnset, waves))
        {
            return;
        }

        _pacer.KeepSampling();
        _previousEnd = waves.BeatSampleIndex + IntMath.Max(waves[WavePoint.TPeak], waves[WavePoint.TOffset]) + 1;
        if (!_isVentricular)
        {
            _chooser.PreviousT = _t.Tracked;
            if (!_t.OffsetCheck!.IsMeasurable(_qrs.Height))
            {
                waves[WavePoint.TOffset] = BeatWaves.Absent;
            }
        }
    }

    /// <summary>Whether a noisy beat lies in fibrillation or in lasting noise, where it has no waves to find.</summary>
    private bool IsPointless()
    {
        EpisodeTracker episodes = _rhythm.Episodes;
        return IsIn(EpisodeKind.VentricularFibrillation) || (IsIn(EpisodeKind.Unreadable)
            && _history.End - episodes.StartOf(EpisodeKind.Unreadable) > episodes.Rate.Samples(LastingNoiseMs));
    }

    private bool IsIn(EpisodeKind kind) => _rhythm.Episodes.IsAnnounced(kind);
}
