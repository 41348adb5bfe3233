using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Detection;

/// <summary>
/// Decides which candidates are beats. Within a refractory period the best score wins (the physiological temporal
/// constraint of Yoshida et al. 2026). A sure candidate passes at once; a doubtful one waits to be reviewed beside
/// what follows it.
/// </summary>
internal sealed class BeatSelector
{
    /// <summary>Short enough for 300 bpm.</summary>
    public const int RefractoryMs = 180;

    /// <summary>An index so early that any interval from it is the longest.</summary>
    public const long LongAgo = -1_000_000;

    public const int SureMargin = 7 * TreeTable.MarginOne / 2;
    public const int RejectedMargin = -4 * TreeTable.MarginOne;

    // The review hardly ever saves a candidate below this, and in noise most candidates are.
    private const int LeastReviewedMargin = -2 * TreeTable.MarginOne;

    // Two edges of one wide complex may both score well. The steeper lies nearer the R peak, so its score gets a bonus.
    private const int MarginPerStrengthShare = 32;
    private const int LongestWaitMs = 1100;
    private const int RivalMs = 360;
    private const int Capacity = 7;

    private readonly IPacer _pacer;
    private readonly IClassifier _model;
    private readonly Wearer _wearer;
    private readonly int[] _features = new int[(int)ReviewFeature.Count];
    private readonly Candidate[] _waiting = new Candidate[Capacity];
    private int _count;
    private long _lastBeatIndex = LongAgo;
    private int _lastBeatMargin;

    public BeatSelector(IPacer pacer, ModelSource models, Wearer wearer)
    {
        _pacer = pacer;
        _model = models.Trees(ReviewModel.Words);
        _wearer = wearer;
        for (int i = 0; i < Capacity; i++)
        {
            _waiting[i] = new Candidate();
        }
    }

    public bool IsEmpty => _count == 0;

    /// <summary>The index of the candidate that has waited longest, unless <see cref="IsEmpty"/>.</summary>
    public long OldestIndex => _waiting[0].Index;

    public void Offer(Candidate scored)
    {
        if (scored.Margin <= RejectedMargin || _wearer.Rr.MsBetween(_lastBeatIndex, scored.Index) < RefractoryMs)
        {
            return;
        }

        Candidate slot = _waiting[_count++];
        slot.Index = scored.Index;
        slot.Strength = scored.Strength;
        slot.Margin = scored.Margin;
        slot.Correlation = scored.Correlation;
        slot.DominantCorrelation = scored.DominantCorrelation;
    }

    /// <summary>
    /// Decides the oldest candidate, unless something after <paramref name="settledIndex"/> could still matter.
    /// It returns with its final margin, above 0 for a beat, and stays valid until the next offer.
    /// </summary>
    public bool TryDecide(long settledIndex, out Candidate decided)
    {
        decided = _waiting[0];
        if (_count == 0)
        {
            return false;
        }

        _pacer.KeepSampling();
        bool isSure = decided.Margin >= SureMargin;
        bool hasSeenEnough = isSure || _waiting[_count - 1].Margin >= SureMargin;
        int waitMs = hasSeenEnough ? RefractoryMs : LongestWaitMs;
        if (_count < Capacity && _wearer.Rr.MsBetween(decided.Index, settledIndex) < waitMs)
        {
            return false;
        }

        if (IsOutranked(decided))
        {
            decided.Margin = RejectedMargin;
        }
        else if (!isSure && decided.Margin > LeastReviewedMargin)
        {
            Measure(decided);
            decided.Margin = _model.Margin(_features, decided.Index);
        }

        if (decided.Margin > RejectedMargin)
        {
            _wearer.Rr.AddDecision(isSure);
        }

        if (decided.Margin > 0)
        {
            _lastBeatIndex = decided.Index;
            _lastBeatMargin = decided.Margin;
        }

        System.Array.Copy(_waiting, 1, _waiting, 0, --_count);
        _waiting[_count] = decided;
        return true;
    }

    private bool IsOutranked(Candidate candidate)
    {
        RrTracker rr = _wearer.Rr;
        for (int i = 1; i < _count && rr.MsBetween(candidate.Index, _waiting[i].Index) < RefractoryMs; i++)
        {
            _pacer.KeepSampling();
            Candidate rival = _waiting[i];
            if (rival.Margin + (MarginPerStrengthShare * (IntMath.Share(rival.Strength, candidate.Strength) - IntMath.EvenShare))
                > candidate.Margin)
            {
                return true;
            }
        }

        return rr.MsBetween(_lastBeatIndex, candidate.Index) < RefractoryMs;
    }

    private void Measure(Candidate candidate)
    {
        RrTracker rr = _wearer.Rr;
        _pacer.KeepSampling();
        int beforeMs = rr.MsBetween(_lastBeatIndex, candidate.Index);
        int deviationMs = IntMath.Abs(beforeMs - rr.MeanMs);
        int afterMs = RrTracker.LongestMs;
        int nextMargin = RejectedMargin;
        int nextStrength = 0;
        int nextCorrelation = 0;
        int rivalMargin = RejectedMargin;
        int betterTimedMargin = RejectedMargin;
        for (int i = 1; i < _count; i++)
        {
            _pacer.KeepSampling();
            Candidate later = _waiting[i];
            int laterMs = rr.MsBetween(candidate.Index, later.Index);
            if (laterMs < RivalMs)
            {
                rivalMargin = IntMath.Max(rivalMargin, later.Margin);
            }

            if (IntMath.Abs(beforeMs + laterMs - rr.MeanMs) < deviationMs)
            {
                betterTimedMargin = IntMath.Max(betterTimedMargin, later.Margin);
            }

            // The next beat is the first likely candidate, or failing that the best.
            if (laterMs >= RefractoryMs && nextMargin <= 0 && later.Margin > nextMargin)
            {
                afterMs = laterMs;
                nextMargin = later.Margin;
                nextStrength = later.Strength;
                nextCorrelation = later.DominantCorrelation;
            }
        }

        _pacer.KeepSampling();
        int[] features = _features;
        features[(int)ReviewFeature.Margin] = candidate.Margin / Candidate.MarginPerFeatureUnit;
        features[(int)ReviewFeature.Correlation] = candidate.Correlation;
        features[(int)ReviewFeature.ShareOfDominant] = IntMath.Share(candidate.Strength, _wearer.Templates.Dominant.Strength);
        features[(int)ReviewFeature.ShareOfNext] = IntMath.Share(candidate.Strength, nextStrength);
        features[(int)ReviewFeature.LastMargin] = _lastBeatMargin / Candidate.MarginPerFeatureUnit;
        features[(int)ReviewFeature.NextMargin] = nextMargin / Candidate.MarginPerFeatureUnit;
        features[(int)ReviewFeature.RivalMargin] = rivalMargin / Candidate.MarginPerFeatureUnit;
        features[(int)ReviewFeature.BetterTimedMargin] = betterTimedMargin / Candidate.MarginPerFeatureUnit;
        _pacer.KeepSampling();
        features[(int)ReviewFeature.BeforeIn4Ms] = beforeMs / 4;
        features[(int)ReviewFeature.AfterIn4Ms] = afterMs / 4;
        features[(int)ReviewFeature.RrRatioBefore] = IntMath.Share(beforeMs, rr.MeanMs);
        features[(int)ReviewFeature.RrRatioAfter] = IntMath.Share(afterMs, rr.MeanMs);
        features[(int)ReviewFeature.RrRatioWithout] = IntMath.Share(beforeMs + afterMs, rr.MeanMs);
        features[(int)ReviewFeature.ShareOfLastInterval] = IntMath.Share(beforeMs, rr.LastMs);
        features[(int)ReviewFeature.RrDeviation] = IntMath.Share(deviationMs, rr.MeanMs);
        features[(int)ReviewFeature.Irregularity] = rr.Irregularity;
        features[(int)ReviewFeature.UncertainPermille] = rr.UncertainPermille;
        features[(int)ReviewFeature.NextDominantCorrelation] = nextCorrelation;
        features[(int)ReviewFeature.GoodRrRatio] = IntMath.Share(beforeMs, _wearer.GoodRrMs);
        features[(int)ReviewFeature.GoodRrRatioWithout] = IntMath.Share(beforeMs + afterMs, _wearer.GoodRrMs);
        features[(int)ReviewFeature.GoodIrregularity] = _wearer.GoodIrregularity;
        features[(int)ReviewFeature.RejectedShareOfDominant] =
            IntMath.Share(_wearer.RejectedStrength, _wearer.Templates.Dominant.Strength);
        features[(int)ReviewFeature.UnmatchedPermille] = _wearer.UnmatchedPermille;
    }
}
