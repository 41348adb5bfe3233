using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Rhythm.Atrial;
using NanoHolter.Analysis.Shapes;

namespace NanoHolter.Analysis.Labels;

/// <summary>
/// Labels a beat by its correlation with the wearer's dominant beat, its width and its prematurity.
/// The measures are relative to the wearer, so a bundle-branch block is that wearer's normal beat.
/// </summary>
internal sealed class BeatLabeller
{
    // A beat that correlates so well with the dominant one, and is not premature, is normal without asking the models.
    private const int NormalCorrelationPermille = 930;
    private const int PrematureRrPercent = 92;
    private const int PrematureRrRatio = 1000 * PrematureRrPercent / (100 + PrematureRrPercent);

    // A beat whose mark comes this soon after a pacing spike is paced.
    private const int PacedWithinMs = 180;

    private readonly Wearer _wearer;
    private readonly VentricularLabeller _ventricular;
    private readonly SupraventricularLabeller _supraventricular;
    private readonly PWaveConsistency _pWaves;
    private readonly ShapeFeatures _shape;
    private readonly TimingFeatures _timing;
    private readonly int[] _features = new int[(int)PrematurityFeature.Count];
    private readonly int _pacedWithinSamples;

    // A beat is labelled about half a second late, and the next spike may have come by then.
    private long _spikeIndex = BeatSelector.LongAgo;
    private long _earlierSpikeIndex = BeatSelector.LongAgo;

    public BeatLabeller(
        SampleRate rate, SignalHistory history, IPacer pacer, ModelSource models, Wearer wearer, RhythmAnalyzer rhythm)
    {
        _wearer = wearer;
        _pacedWithinSamples = rate.Samples(PacedWithinMs);
        _ventricular = new VentricularLabeller(models, wearer.Templates);
        _supraventricular = new SupraventricularLabeller(rhythm, models, pacer);
        _pWaves = rhythm.AtrialFibrillation.PWaves;
        _shape = new ShapeFeatures(rate, history, pacer, wearer.Templates);
        _timing = new TimingFeatures(pacer, wearer);
    }

    public void AddSpike(long index)
    {
        _earlierSpikeIndex = _spikeIndex;
        _spikeIndex = index;
    }

    /// <summary>Labels a beat that <paramref name="template"/> has just learnt. An unknown interval is 0.</summary>
    /// <remarks>Every beat of a tachycardia that the waveform shows is ventricular.</remarks>
    public BeatLabel Label(Candidate beat, TemplateMatch match, Template template, int rrMs, bool isInTachycardia)
    {
        int knownRrMs = _wearer.Rr.OrMean(rrMs);
        int rrRatio = IntMath.Share(knownRrMs, _wearer.Rr.MeanMs);

        // A run that sets in gradually can drag the dominant template along. Its T waves and intervals must not be learnt too.
        bool isDominant = template == _wearer.Templates.Dominant && !_ventricular.IsInRun;
        _shape.ReadWindows((int)beat.Index, isDominant);
        _pWaves.NextChange = _shape.PWaveChange;

        bool mayBeVentricular = match.DominantCorrelation < NormalCorrelationPermille || rrRatio <= PrematureRrRatio
            || _ventricular.LastWasVentricular;
        if (mayBeVentricular || _supraventricular.IsEarly(rrMs))
        {
            _shape.Measure(beat, match, template, _features);
            _timing.Measure(knownRrMs, rrRatio, template, _features);
        }

        bool isVentricular = mayBeVentricular && !isInTachycardia && !IsPaced(beat.Index)
            ? _ventricular.Judge(_features, beat.Index, template, (knownRrMs + _wearer.Rr.LastMs) / 2, _timing.SinusMs)
            : _ventricular.Accept(template, isInTachycardia);
        BeatLabel label = BeatLabel.Ventricular;
        if (isVentricular)
        {
            _supraventricular.SkipVentricular();
        }
        else
        {
            label = _supraventricular.Label(beat.Index, rrMs, _features);
        }

        _shape.LastCorrelation = match.DominantCorrelation;
        _timing.Remember(rrMs, rrRatio, isDominant);
        return label;
    }

    private bool IsPaced(long index)
    {
        long sinceSpike = index - (_spikeIndex <= index ? _spikeIndex : _earlierSpikeIndex);
        return sinceSpike >= 0 && sinceSpike <= _pacedWithinSamples;
    }
}
