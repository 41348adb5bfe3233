using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Shapes;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Ventricular;

/// <summary>
/// Finds ventricular tachycardia, flutter and fibrillation from the waveform, where the beat detector would take them for
/// noise. It costs nothing while normal beats come. Once they stop, a model weighs a summary of the waveform again and again,
/// and the evidence is summed.
/// </summary>
internal sealed class TachyarrhythmiaDetector
{
    /// <summary>A shape with a smaller spread is too narrow to have begun in the ventricles.</summary>
    public const int NarrowSpreadMs = 27;

    // A wide beat looks normal if it is familiar and under 125 bpm, and a narrow one if it is dominant or under 160 bpm.
    private const int ShortestNarrowRrMs = 375;
    private const int ShortestWideRrMs = 480;

    // So does, at any rate, a close copy of a dominant beat that has looked normal this often, unless it is very wide.
    private const int MostNormalBeats = 16;
    private const int OwnShapeCorrelationPermille = 950;
    private const int WideSpreadMs = 42;

    // Windows overlap unless the answer is settled.
    private const int HopMs = 960;

    // No one window can begin or end an episode.
    private const int MostWindowMargin = 3 * TreeTable.MarginOne;
    private const int OnsetEvidence = 4 * TreeTable.MarginOne;
    private const int MostEvidence = 9 * TreeTable.MarginOne;
    private const int PossibleMargin = -2 * TreeTable.MarginOne;
    private const int WindowCost = TreeTable.MarginOne / 2;

    // The dominant beat shows through noise if a candidate has about its size and its steep middle, which slow waves spare.
    private const int ShowingResidualShare = 300;
    private const int SpreadMemory = 8;

    // Above 240 a minute it is flutter or fibrillation. So it is down to 180 if it is unsteady, and to 150 if it does not repeat.
    private const int FlutterPeriodMs = 248;
    private const int UnsteadyPeriodMs = 333;
    private const int ChaoticPeriodMs = 400;
    private const int SteadyResidual = 240;
    private const int KindVotes = 4;

    /// <summary>What is going on, by the evidence so far.</summary>
    public Tachyarrhythmia Rhythm;

    /// <summary>The stretch of the windows that spoke for it, as indices into the history.</summary>
    public long StartIndex, EndIndex;

    /// <summary>The length of a cycle.</summary>
    public int PeriodMs;

    private readonly SampleRate _rate;
    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly TemplateBank _templates;
    private readonly IClassifier _model;
    private readonly WaveformSummary _summary;
    private readonly int[] _features = new int[(int)TachyarrhythmiaFeature.Count];
    private long _dueIndex;
    private long _dominantIndex = BeatSelector.LongAgo;
    private long _earlierDominantIndex = BeatSelector.LongAgo;
    private int _evidence;
    private int _fibrillationVotes;

    public TachyarrhythmiaDetector(
        SampleRate rate, SignalHistory history, IPacer pacer, ModelSource models, TemplateBank templates)
    {
        _rate = rate;
        _history = history;
        _pacer = pacer;
        _templates = templates;
        _model = models.Trees(TachyarrhythmiaModel.Words);
        _summary = new WaveformSummary(rate, history, pacer);
    }

    /// <summary>Whether the last window could have been fibrillation, even if that is unlikely.</summary>
    public bool IsPossible { get; private set; }

    private bool IsSuspected => _evidence > 0;

    /// <summary>Starts again after a long gap.</summary>
    public void Restart()
    {
        Rhythm = Tachyarrhythmia.None;
        _evidence = 0;
        _dueIndex = _history.End + _summary.LengthSamples;
    }

    public void AddCandidate(Candidate candidate, TemplateMatch match)
    {
        Template dominant = _templates.Dominant;
        if (2 * candidate.Strength > dominant.Strength && candidate.Strength < 2 * dominant.Strength
            && (match.IsDominant || dominant.CoreResidualOf(match.Shape, _pacer) < ShowingResidualShare))
        {
            _earlierDominantIndex = _dominantIndex;
            _dominantIndex = candidate.Index;
        }

        const int Spread = (int)TachyarrhythmiaFeature.CandidateSpreadInSixteenthMs;
        _features[Spread] += ((16 * match.Shape.SpreadMs) - _features[Spread]) / SpreadMemory;
    }

    /// <summary>Whether a beat that was not found to be ventricular may be a wave of fibrillation all the same.</summary>
    public bool Doubts(TemplateMatch match, int rrMs) => match.Shape.SpreadMs >= WideSpreadMs && !match.IsDominant
        && !(match.IsClose && match.Nearest.IsFamiliar) && (IsSuspected || rrMs < ShortestWideRrMs);

    /// <summary>Takes a labelled beat. A normal one clears the two seconds after it, and ends a tachycardia.</summary>
    public void AddBeat(Beat beat, long index, TemplateMatch match, int rrMs)
    {
        if (beat.IsGood && beat.Label != BeatLabel.Ventricular && Rhythm != Tachyarrhythmia.Fibrillation
            && LooksNormal(match, rrMs))
        {
            Rhythm = Tachyarrhythmia.None;
            _evidence = 0;
            _dueIndex = index + _rate.Samples(BeatSelector.RefractoryMs) + _summary.LengthSamples;
            const int Normal = (int)TachyarrhythmiaFeature.NormalBeats;
            _features[Normal] = IntMath.Min(_features[Normal] + 1, MostNormalBeats);
        }
    }

    /// <summary>Weighs a window if one is due, and says whether it did.</summary>
    public bool Poll()
    {
        long now = _history.End;
        if (now < _dueIndex)
        {
            return false;
        }

        int margin = Weigh(now);
        IsPossible = margin > PossibleMargin;
        bool isSettled = _evidence == MostEvidence ? margin >= MostWindowMargin : !IsSuspected && margin <= -MostWindowMargin;
        _dueIndex = now + (isSettled ? _summary.LengthSamples : _rate.Samples(HopMs));
        if (margin > WindowCost)
        {
            StartIndex = IsSuspected ? StartIndex : now - _summary.LengthSamples;
            EndIndex = now;
            Vote();
        }

        margin = IntMath.Max(-MostWindowMargin, IntMath.Min(margin - WindowCost, MostWindowMargin));
        _evidence = IntMath.Max(0, IntMath.Min(_evidence + margin, MostEvidence));
        if (_evidence == 0)
        {
            Rhythm = Tachyarrhythmia.None;
        }
        else if (Rhythm == Tachyarrhythmia.None ? _evidence >= OnsetEvidence : IntMath.Abs(_fibrillationVotes) == KindVotes)
        {
            Rhythm = _fibrillationVotes > 0 ? Tachyarrhythmia.Fibrillation : Tachyarrhythmia.Tachycardia;
        }

        return true;
    }

    private bool LooksNormal(TemplateMatch match, int rrMs) => match.Shape.SpreadMs < NarrowSpreadMs
        ? match.IsDominant || rrMs >= ShortestNarrowRrMs
        : (match.IsClose && match.Nearest.IsFamiliar && rrMs >= ShortestWideRrMs)
            || (match.DominantCorrelation >= OwnShapeCorrelationPermille && _templates.Dominant.SpreadMs < WideSpreadMs
                && _features[(int)TachyarrhythmiaFeature.NormalBeats] == MostNormalBeats);

    private int Weigh(long now)
    {
        int[] features = _features;
        Template dominant = _templates.Dominant;
        features[(int)TachyarrhythmiaFeature.LastLeakage] = features[(int)TachyarrhythmiaFeature.Leakage];
        if (!_summary.TryMeasure(features))
        {
            return -MostWindowMargin;
        }

        features[(int)TachyarrhythmiaFeature.ShareOfDominant] =
            IntMath.Share(16 * features[(int)TachyarrhythmiaFeature.AmplitudeIn4Microvolts], dominant.AmplitudeMicrovolts);
        features[(int)TachyarrhythmiaFeature.DominantSpreadMs] = dominant.SpreadMs;
        features[(int)TachyarrhythmiaFeature.SinceDominantIn4Ms] = In4Ms(now - _dominantIndex);
        features[(int)TachyarrhythmiaFeature.SinceEarlierDominantIn4Ms] = In4Ms(now - _earlierDominantIndex);
        return _model.Margin(features, now);
    }

    /// <summary>Follows the period, and whether the waveform is fibrillation rather than a row of beats.</summary>
    private void Vote()
    {
        int periodMs = _features[(int)TachyarrhythmiaFeature.PeriodMs];
        int residual = _features[(int)TachyarrhythmiaFeature.Residual];
        int longestMs = residual < SteadyResidual ? FlutterPeriodMs
            : residual < WaveformSummary.RepeatingResidual ? UnsteadyPeriodMs
            : ChaoticPeriodMs;
        int vote = periodMs < longestMs ? 1 : -1;
        _fibrillationVotes = IsSuspected ? IntMath.Max(-KindVotes, IntMath.Min(_fibrillationVotes + vote, KindVotes)) : vote;
        PeriodMs = IsSuspected ? (PeriodMs + periodMs) / 2 : periodMs;
    }

    private int In4Ms(long samples) =>
        _rate.Milliseconds(samples < 2 * _summary.LengthSamples ? (int)samples : 2 * _summary.LengthSamples) / 4;
}
