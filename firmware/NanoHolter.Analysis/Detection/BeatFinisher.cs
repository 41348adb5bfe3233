using NanoHolter.Analysis.Labels;
using NanoHolter.Analysis.Quality;
using NanoHolter.Analysis.Shapes;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Detection;

/// <summary>Gives an accepted candidate its exact position, its interval, its label and its quality.</summary>
internal sealed class BeatFinisher
{
    private const int GoodMargin = 3 * TreeTable.MarginOne;
    private const int NearMissMargin = -TreeTable.MarginOne;
    private const int FamiliarBeats = 5;
    private const int MostDoubtIfFamiliar = 500;
    private const int MostDoubtIfStrange = 200;

    // A mark one sample off would not fit its template so well.
    private const int AlignedLikeness = 985;
    private const int LongestLagMs = 8;

    private const long NoBreak = long.MaxValue;

    private readonly SampleRate _rate;
    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly Wearer _wearer;
    private readonly BeatLabeller _labeller;
    private readonly SignalWatch _signal;
    private readonly Beat _beat = new Beat();

    private long _lastIndex = BeatSelector.LongAgo;
    private bool _intervalIsClear;

    // Beats are finished late, so a break in the signal may lie before the next one, after it, or both.
    private long _firstBreak = NoBreak;
    private long _lastBreak;

    public BeatFinisher(SampleRate rate, SignalHistory history, IPacer pacer, Classifiers models, Wearer wearer, SignalWatch signal)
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

    /// <summary>No RR interval will span this index.</summary>
    public void NoteBreak(long index)
    {
        _firstBreak = index < _firstBreak ? index : _firstBreak;
        _lastBreak = index;
    }

    /// <summary>A candidate that only just failed may have been a beat, so the interval around it is not to be trusted.</summary>
    public void NoteRejection(Candidate candidate) => _intervalIsClear &= candidate.Margin < NearMissMargin;

    public Beat Finish(Candidate candidate)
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
        bool isClear = IsClear(candidate);

        Beat beat = _beat;
        beat.SampleIndex = index > _history.DelaySamples ? index - _history.DelaySamples : 0;
        beat.RrSamples = intervalSamples;
        beat.ScorePercent = Percent(candidate.Margin);
        beat.Label = _labeller.Label(candidate, intervalMs);
        _pacer.KeepSampling();
        beat.IsGood = _signal.Judge(index, isClear);
        _pacer.KeepSampling();
        beat.HasGoodInterval = beat.IsGood && _intervalIsClear && intervalSamples != 0;
        if (intervalSamples != 0)
        {
            _wearer.Rr.AddInterval(intervalMs, beat.HasGoodInterval);
        }

        _intervalIsClear = beat.IsGood;
        return beat;
    }

    /// <summary>The logistic function of a positive margin, with a cubic for the exponential. It is within 2 points of the true one.</summary>
    private static int Percent(int margin)
    {
        long x = IntMath.Min(margin, 16 * TreeTable.MarginOne) / 2;
        long half = TreeTable.MarginOne + x + (x * x / (2 * TreeTable.MarginOne)) + (x * x * x / (6 * TreeTable.MarginOne * TreeTable.MarginOne));
        long odds = half * half / TreeTable.MarginOne;
        return (int)(((100 * odds) + (odds / 2)) / (odds + TreeTable.MarginOne));
    }

    /// <summary>Template matching (Zhai et al. 2023): the whole shape places the mark more steadily than its tip, which noise moves.</summary>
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
    /// </summary>
    private bool IsClear(Candidate candidate)
    {
        TemplateBank templates = _wearer.Templates;
        bool isFamiliar = templates.HasMatch && templates.Nearest.Weight >= FamiliarBeats * Template.BeatWeight;
        return candidate.Margin >= GoodMargin && _wearer.Rr.Doubt < (isFamiliar ? MostDoubtIfFamiliar : MostDoubtIfStrange);
    }

    private int TakeInterval(long index)
    {
        long samples = index - _lastIndex;
        bool isBroken = _firstBreak <= index || samples > _rate.Samples(SignalWatch.LostMs);
        if (_firstBreak <= index)
        {
            _firstBreak = _lastBreak > index ? index + 1 : NoBreak;
        }

        _lastIndex = index;
        return isBroken ? 0 : (int)samples;
    }
}
