using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Rhythm.Atrial;

/// <summary>Tells supraventricular ectopic beats from sinus beats, by how early they come against the sinus rhythm.</summary>
internal sealed class SupraventricularLabeller
{
    // On new wearers the model misses more beats than it invents. So a probability of 22% is enough, once the scatter is known.
    private const int LeastMargin = -5 * TreeTable.MarginOne / 4;
    private const int IntervalsToKnowScatter = 24;

    // The model is asked about an interval below this much of the sinus interval.
    private const int EarlyPercent = 94;

    // Breathing shortens the intervals step by step, and about as far in each cycle.
    private const int BreathStepPercent = 95;
    private const int BreathReachPercent = 90;

    // A beat is premature if it is early by twice the scatter of the sinus intervals, within these bounds.
    private const int LeastPrematurePermille = 100;
    private const int MostPrematurePermille = 200;
    private const int ScatterCapPermille = 150;
    private const int ScatterFloorPermille = 8;
    private const int FirstScatterPermille = 50;

    // Time constants, in beats. Premature beats move the sinus interval slowly, so that a lasting new rate is accepted.
    private const int SinusMemory = 4;
    private const int CompensatoryMemory = 8;
    private const int PrematureMemory = 32;
    private const int ScatterMemory = 12;
    private const int SlowMemory = 64;

    // A pause moves the sinus interval only as much as an interval of this length would.
    private const int LongestSinusPercent = 130;

    // A tachycardia goes on until an interval is this much longer than the last, or is back near the sinus interval.
    private const int SvtSlowingPercent = 125;
    private const int SvtSinusPercent = 80;

    // When a 2:1 block ends the interval about halves, to one of an ordinary sinus rhythm. Few ectopic beats come so late.
    private const int UnblockedPercent = 62;
    private const int ShortestUnblockedMs = 650;

    private const int FewestIntervals = 5;
    private const int RecentIntervals = 8;

    private readonly EpisodeTracker _episodes;
    private readonly AtrialFibrillationDetector _fibrillation;
    private readonly IClassifier _model;
    private readonly IPacer _pacer;
    private int _intervals;
    private int _sinusMs;
    private int _scatterPermille = FirstScatterPermille;
    private int _slowSumMs;
    private int _upperQuartileMs;
    private int _lastMs;
    private bool _lastWasPremature;
    private int _runOnsetShare;
    private BeatLabel _lastLabel;

    // A tachycardia often stumbles for a beat as it starts.
    private bool _secondLastWasEctopic;

    public SupraventricularLabeller(RhythmAnalyzer rhythm, ModelSource models, IPacer pacer)
    {
        _episodes = rhythm.Episodes;
        _fibrillation = rhythm.AtrialFibrillation;
        _model = models.Trees(SupraventricularModel.Words);
        _pacer = pacer;
    }

    /// <summary>
    /// Whether a beat after this interval could be ectopic. In atrial fibrillation none is. A ventricular beat can fall between
    /// two sinus beats, so a short interval after one means nothing.
    /// </summary>
    public bool IsEarly(int rrMs) =>
        rrMs != 0 && 100 * rrMs < EarlyPercent * _sinusMs && _intervals >= FewestIntervals
        && _lastLabel != BeatLabel.Ventricular && !_fibrillation.IsLikely;

    /// <summary>Takes a ventricular beat, whose intervals say nothing of the sinus rhythm.</summary>
    public void SkipVentricular()
    {
        Remember(BeatLabel.Ventricular);
        _lastWasPremature = false;
    }

    /// <summary>
    /// Labels any other beat. An unknown interval is 0. If it <see cref="IsEarly"/>, <paramref name="features"/> holds its
    /// <see cref="Labels.LabelFeature"/>s, with room for the <see cref="PrematurityFeature"/>s.
    /// </summary>
    public BeatLabel Label(long index, int rrMs, int[] features)
    {
        _pacer.KeepSampling();
        if (ContinuesSvt(rrMs))
        {
            _lastMs = IntMath.Max(rrMs, (rrMs + (3 * _lastMs)) / 4);
            return Remember(BeatLabel.Supraventricular);
        }

        if (EndsBlock(rrMs))
        {
            _intervals = 0;
        }

        bool isEctopic = false;
        if (IsEarly(rrMs))
        {
            int shortestMs = Measure(rrMs, features);
            int leastMargin = _intervals < IntervalsToKnowScatter ? 0 : LeastMargin;
            isEctopic = !IsBreathing(rrMs, shortestMs) && _model.Margin(features, index) > leastMargin;
        }

        if (rrMs != 0 && _lastLabel != BeatLabel.Ventricular)
        {
            FollowSinusRhythm(IntMath.Min(rrMs, RrTracker.LongestMs));
        }

        return Remember(isEctopic ? BeatLabel.Supraventricular : BeatLabel.Normal);
    }

    private BeatLabel Remember(BeatLabel label)
    {
        _secondLastWasEctopic = _lastLabel == BeatLabel.Supraventricular;
        return _lastLabel = label;
    }

    /// <summary>Only the onset of a tachycardia stands out from the intervals before it, so the model cannot follow it.</summary>
    private bool ContinuesSvt(int rrMs) =>
        rrMs is > 0 and <= 60_000 / EctopyDetector.SvtBpm
        && (_episodes.IsAnnounced(EpisodeKind.SupraventricularTachycardia)
            ? !_episodes.IsAnnounced(EpisodeKind.AtrialFibrillation)
            : (_lastLabel == BeatLabel.Supraventricular || _secondLastWasEctopic) && !_fibrillation.IsLikely)
        && 100 * rrMs < SvtSlowingPercent * _lastMs
        && 100 * rrMs < SvtSinusPercent * IntMath.Min(_sinusMs, _slowSumMs / SlowMemory);

    private bool EndsBlock(int rrMs) =>
        rrMs >= ShortestUnblockedMs && 100 * rrMs < UnblockedPercent * _lastMs && _lastLabel == BeatLabel.Normal
        && 100 * rrMs < UnblockedPercent * _fibrillation.Irregularity.RrMs[1];

    private bool IsBreathing(int rrMs, int shortestMs) =>
        _lastLabel == BeatLabel.Normal && 100 * _lastMs < BreathStepPercent * _sinusMs
        && 100 * rrMs < BreathStepPercent * _lastMs && 100 * rrMs > BreathReachPercent * shortestMs;

    /// <summary>Fills in the features, and gives the shortest of the recent intervals.</summary>
    private int Measure(int rrMs, int[] features)
    {
        RrIrregularity recent = _fibrillation.Irregularity;
        int shortestMs = RrTracker.LongestMs;
        for (int lag = IntMath.Min(recent.Count, RecentIntervals) - 1; lag >= 0; lag--)
        {
            int ms = recent.RrMs[lag];
            shortestMs = ms < shortestMs ? ms : shortestMs;
        }

        _pacer.KeepSampling();
        features[(int)PrematurityFeature.ShareOfHeldSinus] = IntMath.Share(rrMs, _sinusMs);
        features[(int)PrematurityFeature.ScatterPermille] = _scatterPermille;
        features[(int)PrematurityFeature.PrematurityScore] = 16 * EarlyPermille(rrMs) / (_scatterPermille + ScatterFloorPermille);
        features[(int)PrematurityFeature.ShareOfShortest] = IntMath.Share(rrMs, shortestMs);
        features[(int)PrematurityFeature.ShareOfSlowMean] = IntMath.Share(rrMs, _slowSumMs / SlowMemory);
        features[(int)PrematurityFeature.RunOnsetShare] = _lastWasPremature ? _runOnsetShare : OnsetShare(rrMs);
        _pacer.KeepSampling();
        features[(int)PrematurityFeature.LastChangeShare] = IntMath.Share(recent.RrMs[0], recent.RrMs[1]);
        features[(int)PrematurityFeature.SwingShare] = recent.Features[(int)RrFeature.SwingShare];
        features[(int)PrematurityFeature.PrematureShare] = recent.Features[(int)RrFeature.PrematureShare];
        features[(int)PrematurityFeature.CompensatoryShare] = recent.Features[(int)RrFeature.CompensatoryShare];
        features[(int)PrematurityFeature.ShareOfUpperQuartile] = IntMath.Share(rrMs, _upperQuartileMs);
        return shortestMs;
    }

    private int EarlyPermille(int rrMs) => 1000 * (_sinusMs - rrMs) / _sinusMs;

    private int OnsetShare(int rrMs) => IntMath.Share(rrMs, IntMath.Min(_lastMs, _sinusMs));

    private void FollowSinusRhythm(int rrMs)
    {
        if (_intervals == 0)
        {
            _sinusMs = _upperQuartileMs = rrMs;
        }

        int earlyPermille = EarlyPermille(rrMs);
        bool isPremature = earlyPermille > LeastPrematurePermille
            && earlyPermille > IntMath.Min(2 * _scatterPermille, MostPrematurePermille);
        bool isSinus = !isPremature && !_lastWasPremature;
        if (isSinus)
        {
            int deviation = IntMath.Min(IntMath.Abs(earlyPermille), ScatterCapPermille);
            _scatterPermille += (deviation - _scatterPermille) / ScatterMemory;
        }
        else if (!_lastWasPremature)
        {
            _runOnsetShare = OnsetShare(rrMs);
        }

        _lastWasPremature = isPremature;
        int cappedMs = IntMath.Min(rrMs, _sinusMs * LongestSinusPercent / 100);
        _sinusMs += (cappedMs - _sinusMs) / (isSinus ? SinusMemory : isPremature ? PrematureMemory : CompensatoryMemory);
        _intervals = _intervals < SlowMemory ? _intervals + 1 : _intervals;
        _slowSumMs += ((SlowMemory * rrMs) - _slowSumMs) / _intervals;

        // Three steps up for a longer interval and one down for a shorter balance where a quarter are longer.
        _upperQuartileMs += (rrMs > _upperQuartileMs ? 3 : -1) * (1 + (_upperQuartileMs / (4 * _intervals)));
        _lastMs = rrMs;
    }
}
