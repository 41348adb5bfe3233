using NanoHolter.Analysis.Quality;
using NanoHolter.Analysis.Shapes;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Detection;

/// <summary>Gives an accepted candidate its exact position, its interval and its quality.</summary>
internal sealed class BeatFinisher
{
    // What makes a beat clear; see IsClear.
    private const int GoodMargin = 3 * TreeTable.MarginOne;
    private const int QuietGoodMargin = 3 * TreeTable.MarginOne / 2;
    private const int QuietNoiseFloors = 30;
    private const int QuietRejectedDivisor = 4;
    private const int FamiliarBeats = 5;
    private const int MostUncertainPermilleIfFamiliar = 400;
    private const int MostUncertainPermilleIfNew = 150;

    private const int CopyCorrelationPermille = 950;
    private const int OnTimeDivisor = 10;

    // A mark one sample off would not fit its template so well.
    private const int AlignedCorrelationPermille = 985;
    private const int LongestLagMs = 8;

    // A shape of its own at under a quarter of the dominant beat may be a lone P wave.
    private const int FaintDivisor = 4;
    private const int LeastNoiseFloors = 2;

    /// <summary>Where the signal was missing or lost. No interval spans these.</summary>
    public readonly ArtefactMarks Gaps = new ArtefactMarks();

    /// <summary>Where a beat may have been missed or hidden. An interval that spans one is not good.</summary>
    public readonly ArtefactMarks PossibleMisses = new ArtefactMarks();

    private readonly SampleRate _rate;
    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly Wearer _wearer;
    private readonly SignalQuality _quality;
    private readonly Beat _beat = new Beat();

    private long _lastIndex = BeatSelector.LongAgo;

    public BeatFinisher(SampleRate rate, SignalHistory history, IPacer pacer, Wearer wearer, SignalQuality quality)
    {
        _rate = rate;
        _history = history;
        _pacer = pacer;
        _wearer = wearer;
        _quality = quality;
    }

    /// <summary>The last beat, as an index into the history.</summary>
    public long LastIndex => _lastIndex;

    /// <summary>The beat, still without its label. The candidate's index moves to the exact mark.</summary>
    public Beat Complete(Candidate candidate, TemplateMatch match, bool isInTachycardia)
    {
        if (match.IsClose && match.NearestCorrelation < AlignedCorrelationPermille)
        {
            AlignWithTemplate(candidate, match);
        }

        _pacer.KeepSampling();
        long index = candidate.Index;
        int intervalSamples = TakeInterval(index);
        bool mayFollowAMiss = PossibleMisses.TakeUpTo(index);
        bool isClear = isInTachycardia || KeepsARhythm(candidate, match, _rate.Milliseconds(intervalSamples))
            || (IsClear(candidate, match) && (!mayFollowAMiss || _quality.State == SignalState.Good));

        Beat beat = _beat;
        bool lastWasGood = beat.IsGood;
        beat.SampleIndex = index > _history.DelaySamples ? index - _history.DelaySamples : 0;
        beat.RrSamples = intervalSamples;
        beat.ScorePercent = Percent(candidate.Margin);
        _pacer.KeepSampling();
        beat.IsGood = _quality.Judge(beat.SampleIndex, isClear);
        _pacer.KeepSampling();
        beat.HasGoodInterval = !mayFollowAMiss && beat.IsGood && lastWasGood && intervalSamples != 0;
        return beat;
    }

    /// <summary>
    /// The logistic function of a positive margin, with a cubic for the exponential. It is within 2 points of the true one.
    /// </summary>
    private static int Percent(int margin)
    {
        long x = IntMath.Min(margin, 16 * TreeTable.MarginOne) / 2;
        long rootOfOdds = TreeTable.MarginOne + x + (x * x / (2 * TreeTable.MarginOne))
            + (x * x * x / (6 * TreeTable.MarginOne * TreeTable.MarginOne));
        long odds = rootOfOdds * rootOfOdds / TreeTable.MarginOne;
        return (int)(((100 * odds) + (odds / 2)) / (odds + TreeTable.MarginOne));
    }

    /// <summary>
    /// Template matching (Zhai et al. 2023): the whole shape places the mark more steadily than its tip, which noise moves.
    /// </summary>
    private void AlignWithTemplate(Candidate candidate, TemplateMatch match)
    {
        BeatShape shape = match.Shape;
        short[] template = match.Nearest.Points;
        int mark = (int)candidate.Index;
        int best = shape.FitAt(mark, template);
        int step = 1;
        int fit = shape.FitAt(mark + step, template);
        if (fit <= best)
        {
            step = -1;
            fit = shape.FitAt(mark + step, template);
        }

        for (int left = _rate.Samples(LongestLagMs); left > 0 && fit > best; left--)
        {
            best = fit;
            mark += step;
            fit = shape.FitAt(mark + step, template);
        }

        // The template goes on learning the shape as it was snapped, or it would drift off the peak over the hours.
        candidate.Index = _history.IndexOf(mark);
    }

    /// <summary>
    /// Noise can fool the model outright, so a high score is not enough: the decisions around the beat must have been clear too.
    /// A beat of a well-known shape may have more uncertain decisions around it. On a quiet baseline they come from the
    /// rhythm and not from noise, so there any number is allowed.
    /// </summary>
    private bool IsClear(Candidate candidate, TemplateMatch match)
    {
        Template dominant = _wearer.Templates.Dominant;
        bool isFamiliar = match.IsClose && match.Nearest.Weight >= FamiliarBeats * Template.BeatWeight;
        bool isDominant = match.IsClose && match.Nearest == dominant;
        bool isFaint = candidate.Strength < LeastNoiseFloors * _wearer.Noise.Microvolts
            || (!isDominant && FaintDivisor * candidate.Strength < dominant.Strength);
        if (isFaint)
        {
            return false;
        }

        bool isQuiet = QuietNoiseFloors * _wearer.Noise.Microvolts < dominant.Strength
            && QuietRejectedDivisor * _wearer.RejectedStrength < dominant.Strength;
        int mostUncertainPermille = isFamiliar ? MostUncertainPermilleIfFamiliar : MostUncertainPermilleIfNew;
        return (isQuiet && candidate.Margin >= QuietGoodMargin)
            || (candidate.Margin >= GoodMargin && _wearer.Rr.UncertainPermille < mostUncertainPermille);
    }

    /// <summary>
    /// Beats that copy each other and keep time are a rhythm, however doubtful each is by itself. The dominant shape must
    /// also score fairly well, because a steady tremor becomes dominant where there is no other.
    /// </summary>
    private bool KeepsARhythm(Candidate candidate, TemplateMatch match, int rrMs)
    {
        int lastMs = _wearer.Rr.LastMs;
        return match.NearestCorrelation >= CopyCorrelationPermille && match.Nearest == _wearer.Templates.LastLearnt
            && (match.Nearest != _wearer.Templates.Dominant || candidate.Margin >= QuietGoodMargin)
            && OnTimeDivisor * IntMath.Abs(rrMs - lastMs) < lastMs;
    }

    private int TakeInterval(long index)
    {
        long samples = index - _lastIndex;
        bool isBroken = Gaps.TakeUpTo(index) || samples > _rate.Samples(SignalQuality.LostMs);
        _lastIndex = index;
        return isBroken ? 0 : (int)samples;
    }
}
