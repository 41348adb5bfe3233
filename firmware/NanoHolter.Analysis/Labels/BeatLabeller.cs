using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Rhythm.Atrial;
using NanoHolter.Analysis.Shapes;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Labels;

/// <summary>
/// Labels a beat by its correlation with the wearer's dominant beat, its width and its prematurity.
/// The measures are relative to the wearer, so a bundle-branch block is that wearer's normal beat.
/// </summary>
internal sealed class BeatLabeller
{
    // Log-odds of -0.39, a probability of 40%: on new wearers the model misses more ventricular beats than it invents.
    private const int VentricularMargin = -391 * TreeTable.MarginOne / 1000;

    // A beat that correlates so well with the dominant one, and is not premature, is normal without asking the models.
    private const int NormalCorrelationPermille = 930;
    private const int PrematureRrPercent = 92;
    private const int PrematureRrRatio = 1000 * PrematureRrPercent / (100 + PrematureRrPercent);

    private readonly Wearer _wearer;
    private readonly IClassifier _ventricular;
    private readonly SupraventricularLabeller _supraventricular;
    private readonly ShapeFeatures _shape;
    private readonly TimingFeatures _timing;
    private readonly int[] _features = new int[(int)PrematurityFeature.Count];

    public BeatLabeller(
        SampleRate rate, SignalHistory history, IPacer pacer, ModelSource models, Wearer wearer, RhythmAnalyzer rhythm)
    {
        _wearer = wearer;
        _ventricular = models.Trees(VentricularModel.Words);
        _supraventricular = new SupraventricularLabeller(rhythm, models, pacer);
        _shape = new ShapeFeatures(rate, history, pacer, wearer.Templates);
        _timing = new TimingFeatures(pacer, wearer);
    }

    /// <summary>Labels a beat that <paramref name="template"/> has just learnt. An unknown interval is 0.</summary>
    public BeatLabel Label(Candidate beat, TemplateMatch match, Template template, int rrMs, bool isInTachycardia)
    {
        int knownRrMs = _wearer.Rr.OrMean(rrMs);
        int rrRatio = IntMath.Share(knownRrMs, _wearer.Rr.MeanMs);
        bool isDominant = template == _wearer.Templates.Dominant;
        _shape.ReadWindows((int)beat.Index, isDominant);

        bool mayBeVentricular = match.DominantCorrelation < NormalCorrelationPermille || rrRatio <= PrematureRrRatio;
        if (mayBeVentricular || _supraventricular.IsEarly(rrMs))
        {
            _shape.Measure(beat, match, template, _features);
            _timing.Measure(knownRrMs, rrRatio, template, _features);
        }

        BeatLabel label = BeatLabel.Ventricular;
        if (isInTachycardia || (mayBeVentricular && _ventricular.Margin(_features, beat.Index) > VentricularMargin))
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
}
