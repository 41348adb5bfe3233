using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Shapes;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Labels;

/// <summary>
/// Decides whether a beat is ventricular. The model sees one beat, and this adds what the beats before it say: those of its
/// own shape, and the run that it may be part of.
/// </summary>
internal sealed class VentricularLabeller
{
    // Log-odds of -0.39, a probability of 40%: on new wearers the model misses more ventricular beats than it invents.
    private const int Threshold = -391 * TreeTable.MarginOne / 1000;

    // Beyond this the remaining trees seldom change the label. In noise nearly every beat is judged, and each tree counts.
    private const int DecisiveMargin = 3 * TreeTable.MarginOne;

    // No one beat may outvote the rest of its template.
    private const int MostMargin = 4 * TreeTable.MarginOne;

    // A sinus beat after a ventricular one makes up the time, so that the two intervals fill two cycles, and has its usual
    // T wave. A beat that does neither is likely to carry on a run, even if the model takes it for normal by its timing.
    private const int CompensatedPercent = 95;
    private const int AbnormalTWaveShare = 850;

    // So is a beat of a shape that has been ventricular, once the run has become the rhythm and is no longer premature.
    // Below about 90 bpm a change of conduction is likelier than a run, and there the model decides.
    private const int LongestRunRrMs = 660;
    private const int SureTemplateMargin = 2 * TreeTable.MarginOne;
    private const int RunMargin = 5 * TreeTable.MarginOne;

    private readonly IClassifier _model;
    private readonly TemplateBank _templates;
    private int _lastMargin = -MostMargin;
    private bool _lastButOneWasVentricular;

    public VentricularLabeller(ModelSource models, TemplateBank templates)
    {
        _model = models.Trees(VentricularModel.Words, DecisiveMargin);
        _templates = templates;
    }

    public bool LastWasVentricular => _lastMargin > Threshold;

    /// <summary>Whether the last two beats were ventricular.</summary>
    public bool IsInRun => _lastButOneWasVentricular && LastWasVentricular;

    /// <summary>Judges a beat by its features. <paramref name="meanRrMs"/> is over its interval and the one before.</summary>
    public bool Judge(int[] features, long index, Template template, int meanRrMs, int sinusRrMs)
    {
        int margin = IntMath.Max(-MostMargin, IntMath.Min(_model.Margin(features, index), MostMargin));
        bool carriesOnARun = _lastMargin > 0 && meanRrMs <= LongestRunRrMs
            && (HasBeenVentricular(template) || (100 * meanRrMs < CompensatedPercent * sinusRrMs && IsAbnormal(features)));
        if (!carriesOnARun && HasBeenNormal(template) && 4 * features[(int)LabelFeature.IntervalIn4Ms] > LongestRunRrMs)
        {
            return Accept(template, isVentricular: false);
        }

        Record(template, carriesOnARun ? IntMath.Min(margin + RunMargin, MostMargin) : margin);

        // The dominant template also takes in ectopic beats of much its shape, so its mean says nothing of any one of them.
        if (!carriesOnARun && template != _templates.Dominant)
        {
            _lastMargin = (margin + template.VentricularMargin) / 2;
        }

        return LastWasVentricular;
    }

    /// <summary>Takes a beat whose label is beyond doubt, and returns that label.</summary>
    public bool Accept(Template template, bool isVentricular)
    {
        Record(template, isVentricular ? MostMargin : -MostMargin);
        return isVentricular;
    }

    private static bool HasBeenVentricular(Template template) =>
        template.IsFamiliar && template.VentricularMargin > SureTemplateMargin;

    /// <summary>Such as the bundle-branch block that was dominant before a spell of normal conduction.</summary>
    private bool HasBeenNormal(Template template) =>
        template.WasDominant && template != _templates.Dominant && template.VentricularMargin < -SureTemplateMargin;

    private bool IsAbnormal(int[] features) => features[(int)LabelFeature.TWaveChangeShare] > AbnormalTWaveShare
        && (IsInRun || features[(int)LabelFeature.DominantCorrelation] < TemplateMatch.MatchCorrelationPermille);

    private void Record(Template template, int margin)
    {
        _lastButOneWasVentricular = LastWasVentricular;
        _lastMargin = margin;
        template.VentricularMargin = template.Blend(template.VentricularMargin, margin);
    }
}
