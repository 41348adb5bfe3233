using NanoHolter.Analysis.Labels;
using NanoHolter.Analysis.Quality;
using NanoHolter.Analysis.Shapes;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Detection;

/// <summary>Gives an accepted candidate its exact position, its interval, its label and its quality.</summary>
internal sealed class BeatFinisher
{
    // What makes a beat clear; see IsClear. Doubt is in thousandths.
    private const int GoodMargin = 3 * TreeTable.MarginOne;
    private const int QuietGoodMargin = 3 * TreeTable.MarginOne / 2;
    private const int QuietNoiseFloors = 30;
    private const int QuietRejectedDivisor = 4;
    private const int FamiliarBeats = 5;
    private const int MostDoubtIfFamiliar = 400;
    private const int MostDoubtIfStrange = 150;

    // A mark one sample off would not fit its template so well.
    private const int AlignedLikeness = 985;
    private const int LongestLagMs = 8;

    // A shape of its own at under a quarter of the usual beat may be a lone P wave.
    private const int FaintDivisor = 4;
    private const int LeastNoiseFloors = 2;

    /// <summary>Where the signal was missing or lost. No interval spans these.</summary>
    public readonly Blemishes Breaks = new Blemishes();

    /// <summary>Where a beat may have been missed or hidden. An interval that spans one is not good.</summary>
    public readonly Blemishes Doubts = new Blemishes();

    private readonly SampleRate _rate;
    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly Wearer _wearer;
    private readonly BeatLabeller _labeller;
    private readonly SignalWatch _signal;
    private readonly Beat _beat = new Beat();

    private long _lastIndex = BeatSelector.LongAgo;

    public BeatFinisher(
        SampleRate rate, SignalHistory history, IPacer pacer, Classifiers models, Wearer wearer, SignalWatch signal)
    {
        _rate = rate;
        _history = history;
        _pacer = pacer;
        _wearer = wearer;
        _signal = signal;
        _labeller = new BeatLabeller(rate, history, pacer, models, wearer);
    }

    /// <summary>The last beat, as an index into the history.</summary>
    public long LastIndex => _lastIndex;

    public Beat Complete(Candidate candidate)
    {
        // A sure candidate is usually the last that was scored, and then its shape is still at hand.
        if (_wearer.Shape.Mark != (int)candidate.Index)
        {
            _wearer.Shape.Read((int)candidate.Index);
            _wearer.Templates.Compare(_wearer.Shape);
        }

        if (_wearer.Templates.HasMatch && _wearer.Templates.NearestLikeness < AlignedLikeness)
        {
            AlignWithTemplate(candidate);
        }

        _pacer.KeepSampling();
        long index = candidate.Index;
        int intervalSamples = TakeInterval(index);
        int intervalMs = _rate.Milliseconds(intervalSamples);
        bool mayFollowAMiss = Doubts.TakeUpTo(index);
        bool isClear = IsClear(candidate) && (!mayFollowAMiss || _signal.State == SignalState.Good);

        Beat beat = _beat;
        bool lastWasGood = beat.IsGood;
        beat.SampleIndex = index > _history.DelaySamples ? index - _history.DelaySamples : 0;
        beat.RrSamples = intervalSamples;
        beat.ScorePercent = Percent(candidate.Margin);
        beat.Label = _labeller.Label(candidate, intervalMs);
        _pacer.KeepSampling();
        beat.IsGood = _signal.Judge(beat.SampleIndex, isClear);
        _pacer.KeepSampling();
        beat.HasGoodInterval = !mayFollowAMiss && beat.IsGood && lastWasGood && intervalSamples != 0;
        if (intervalSamples != 0)
        {
            _wearer.Rr.AddInterval(intervalMs, beat.HasGoodInterval);
        }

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
    private void AlignWithTemplate(Candidate candidate)
    {
        BeatShape shape = _wearer.Shape;
        short[] template = _wearer.Templates.Nearest.Points;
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
    /// A beat of a well-known shape is allowed more doubt around it.
    /// On a quiet baseline doubt comes from the rhythm, and is allowed.
    /// </summary>
    private bool IsClear(Candidate candidate)
    {
        TemplateBank templates = _wearer.Templates;
        bool isFamiliar = templates.HasMatch && templates.Nearest.Weight >= FamiliarBeats * Template.BeatWeight;
        bool isUsual = templates.HasMatch && templates.Nearest == templates.Usual;
        bool isFaint = candidate.Strength < LeastNoiseFloors * _wearer.Noise.Microvolts
            || (!isUsual && FaintDivisor * candidate.Strength < templates.Usual.Strength);
        if (isFaint)
        {
            return false;
        }

        bool isQuiet = QuietNoiseFloors * _wearer.Noise.Microvolts < templates.Usual.Strength
            && QuietRejectedDivisor * _wearer.RejectedStrength < templates.Usual.Strength;
        return (isQuiet && candidate.Margin >= QuietGoodMargin)
            || (candidate.Margin >= GoodMargin && _wearer.Rr.Doubt < (isFamiliar ? MostDoubtIfFamiliar : MostDoubtIfStrange));
    }

    private int TakeInterval(long index)
    {
        long samples = index - _lastIndex;
        bool isBroken = Breaks.TakeUpTo(index) || samples > _rate.Samples(SignalWatch.LostMs);
        _lastIndex = index;
        return isBroken ? 0 : (int)samples;
    }
}
