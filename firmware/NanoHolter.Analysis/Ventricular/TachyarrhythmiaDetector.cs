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

    // A beat is taken for a normal one at up to 125 bpm, if narrow at up to 160, and if also of the dominant shape at any rate.
    private const int ShortestNarrowRrMs = 375;
    private const int ShortestWideRrMs = 480;
    private const int MostNormalBeats = 16;

    // Windows overlap while there is evidence to weigh.
    private const int HopMs = 960;

    // No one window can begin or end an episode.
    private const int MostWindowMargin = 3 * TreeTable.MarginOne;
    private const int OnsetEvidence = 4 * TreeTable.MarginOne;
    private const int MostEvidence = 9 * TreeTable.MarginOne;
    private const int WindowCost = TreeTable.MarginOne / 2;

    // A candidate counts as the dominant beat showing through if it is fairly like it, and within a factor of two in size.
    private const int ShowingCorrelationPermille = 800;
    private const int SpreadMemory = 8;

    // Flutter is faster than 240 a minute. Fibrillation may be as slow as 180, but does not repeat itself.
    private const int FlutterPeriodMs = 248;
    private const int FibrillationPeriodMs = 333;
    private const int RepeatingResidual = 400;
    private const int KindVotes = 4;

    /// <summary>What is going on, by the evidence so far.</summary>
    public Tachyarrhythmia Rhythm;

    /// <summary>The stretch of the windows that spoke for it, as indices into the history.</summary>
    public long StartIndex, EndIndex;

    /// <summary>The length of a cycle.</summary>
    public int PeriodMs;

    private readonly SampleRate _rate;
    private readonly SignalHistory _history;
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
        _templates = templates;
        _model = models.Trees(TachyarrhythmiaModel.Words);
        _summary = new WaveformSummary(rate, history, pacer);
    }

    /// <summary>Whether the last windows speak for a tachyarrhythmia, even if not yet enough.</summary>
    public bool IsSuspected => _evidence > 0;

    /// <summary>Starts again after a long gap.</summary>
    public void Restart()
    {
        Rhythm = Tachyarrhythmia.None;
        _evidence = 0;
        _dueIndex = _history.End + _summary.LengthSamples;
    }

    public void AddCandidate(Candidate candidate, TemplateMatch match)
    {
        int strength = _templates.Dominant.Strength;
        if (match.DominantCorrelation >= ShowingCorrelationPermille
            && 2 * candidate.Strength > strength && candidate.Strength < 2 * strength)
        {
            _earlierDominantIndex = _dominantIndex;
            _dominantIndex = candidate.Index;
        }

        const int Spread = (int)TachyarrhythmiaFeature.CandidateSpreadInSixteenthMs;
        _features[Spread] += ((16 * match.Shape.SpreadMs) - _features[Spread]) / SpreadMemory;
    }

    /// <summary>Takes a labelled beat. A normal one clears the two seconds after it, and ends a tachycardia.</summary>
    public void AddBeat(Beat beat, long index, TemplateMatch match, int rrMs)
    {
        int shortestRrMs = match.Shape.SpreadMs >= NarrowSpreadMs ? ShortestWideRrMs : match.IsDominant ? 0 : ShortestNarrowRrMs;
        if (beat.IsGood && beat.Label != BeatLabel.Ventricular && rrMs >= shortestRrMs && Rhythm != Tachyarrhythmia.Fibrillation)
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
        _dueIndex = now + (margin > -MostWindowMargin || IsSuspected ? _rate.Samples(HopMs) : _summary.LengthSamples);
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
        bool repeats = _features[(int)TachyarrhythmiaFeature.Residual] < RepeatingResidual;
        int vote = periodMs < (repeats ? FlutterPeriodMs : FibrillationPeriodMs) ? 1 : -1;
        _fibrillationVotes = IsSuspected ? IntMath.Max(-KindVotes, IntMath.Min(_fibrillationVotes + vote, KindVotes)) : vote;
        PeriodMs = IsSuspected ? (PeriodMs + periodMs) / 2 : periodMs;
    }

    private int In4Ms(long samples) =>
        _rate.Milliseconds(samples < 2 * _summary.LengthSamples ? (int)samples : 2 * _summary.LengthSamples) / 4;
}
