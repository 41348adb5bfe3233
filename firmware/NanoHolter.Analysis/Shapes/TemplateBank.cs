using NanoHolter.Analysis.Rhythm;

namespace NanoHolter.Analysis.Shapes;

/// <summary>
/// The shapes that this wearer's beats take, and which of them is the dominant one.
/// Weights fade with every beat, so the dominant shape is relearnt when another takes over.
/// </summary>
internal sealed class TemplateBank
{
    private const int TemplateCount = 6;

    // So close to the dominant shape that no other need be tried.
    private const int CloseCorrelationPermille = 950;

    // Each beat takes 1/64 off every weight.
    private const int FadeShift = 6;
    private const int NextRrMemoryBeats = 4;

    // In bigeminy the ectopic shape is as common as the dominant one, so weight alone cannot choose between them.
    private const int ContenderDivisor = 4;
    private const int RrRatioPerSpreadMs = 7;
    private const int HeaviestMerit = 30;

    // A full weight fades to this in about 100 beats.
    private const int LongGoneWeight = 12 * Template.BeatWeight;
    private const int FastRrMs = 600;
    private const int WiderMs = 4;

    /// <summary>The template of the wearer's dominant beat. Its weight and strength are 0 until a beat is learnt.</summary>
    public Template Dominant;

    /// <summary>The template of the last beat.</summary>
    public Template LastLearnt;

    private readonly Template[] _templates = new Template[TemplateCount];
    private readonly IPacer _pacer;

    public TemplateBank(IPacer pacer)
    {
        _pacer = pacer;
        for (int i = 0; i < TemplateCount; i++)
        {
            _templates[i] = new Template();
        }

        Dominant = LastLearnt = _templates[0];
        Forget();
    }

    /// <summary>Reads the shape at a mark, and compares it with the templates.</summary>
    public void Match(int mark, TemplateMatch result)
    {
        BeatShape shape = result.Shape;
        shape.Read(mark);
        _pacer.KeepSampling();
        result.Nearest = Dominant;
        result.NearestCorrelation = result.DominantCorrelation = Dominant.Weight == 0 ? 0 : Dominant.CorrelationWith(shape);
        if (result.DominantCorrelation >= CloseCorrelationPermille)
        {
            return;
        }

        _pacer.KeepSampling();
        foreach (Template template in _templates)
        {
            if (template != Dominant && template.Weight != 0)
            {
                _pacer.KeepSampling();
                int correlation = template.CorrelationWith(shape);
                if (correlation > result.NearestCorrelation)
                {
                    result.Nearest = template;
                    result.NearestCorrelation = correlation;
                }
            }
        }
    }

    /// <summary>
    /// Adds a beat to the template that it matches, or lets it replace the rarest one, and returns that template.
    /// <paramref name="earlier"/> holds the intervals before this beat's.
    /// </summary>
    public Template Learn(TemplateMatch match, int strength, int rrMs, RrTracker earlier)
    {
        _pacer.KeepSampling();
        LastLearnt.NextRrRatio += (IntMath.Share(rrMs, earlier.LastMs) - LastLearnt.NextRrRatio) / NextRrMemoryBeats;
        if (Dominant.Weight == 0)
        {
            // The first beat is the dominant one.
            match.Nearest = Dominant;
            match.NearestCorrelation = match.DominantCorrelation = Template.FullCorrelation;
        }

        int leastDominantWeight = IntMath.Min(Dominant.Weight, Template.FamiliarWeight);
        Template rarest = Dominant == _templates[0] ? _templates[1] : _templates[0];
        foreach (Template other in _templates)
        {
            other.Weight -= other.Weight >> FadeShift;
            if (other.Weight < rarest.Weight && other != Dominant)
            {
                rarest = other;
            }
        }

        // A dominant shape that was familiar stays so through a run of any length.
        Dominant.Weight = IntMath.Max(Dominant.Weight, leastDominantWeight);
        BeatShape shape = match.Shape;
        Template template = LastLearnt = match.IsClose ? match.Nearest : rarest;
        if (!match.IsClose)
        {
            template.Forget();
        }

        template.LearnShape(shape, _pacer);
        _pacer.KeepSampling();
        template.Strength = template.Blend(template.Strength, strength);
        template.SpreadMs = template.Blend(template.SpreadMs, shape.SpreadMs);
        template.AmplitudeMicrovolts = template.Blend(template.AmplitudeMicrovolts, shape.AmplitudeMicrovolts);
        template.Sharpness = template.Blend(template.Sharpness, shape.Sharpness);
        template.RrRatio = template.Blend(template.RrRatio, IntMath.Share(rrMs, earlier.MeanMs));
        template.Consistency =
            template.Blend(template.Consistency, IntMath.Max(match.NearestCorrelation, TemplateMatch.MatchCorrelationPermille));
        template.DominantCorrelation = template.Blend(template.DominantCorrelation, match.DominantCorrelation);
        if (template != Dominant)
        {
            Dominant.WasDominant = Dominant.IsFamiliar;
            ChooseDominant(earlier.MeanMs);
        }

        return template;
    }

    public void Forget()
    {
        foreach (Template template in _templates)
        {
            template.Forget();
            template.Strength = 0;
        }
    }

    /// <summary>
    /// Ventricular beats do not become the dominant ones by going on. But the labels may be wrong, so they do if they are
    /// narrower, if the dominant shape was hardly seen, or if it is long gone and they are not both fast and wide.
    /// </summary>
    private bool MayBeDominant(Template template, int meanRrMs)
    {
        int extraSpreadMs = template.SpreadMs - Dominant.SpreadMs;
        return template.VentricularMargin < 0 || (template != Dominant && (extraSpreadMs < 0 || !Dominant.IsFamiliar
            || (Dominant.Weight < LongGoneWeight && (meanRrMs > FastRrMs || extraSpreadMs < WiderMs))));
    }

    /// <summary>Among the common shapes, the dominant one is the narrowest and the least premature.</summary>
    private void ChooseDominant(int meanRrMs)
    {
        _pacer.KeepSampling();
        int heaviest = 0;
        foreach (Template template in _templates)
        {
            _pacer.KeepSampling();
            heaviest = template.Weight > heaviest && MayBeDominant(template, meanRrMs) ? template.Weight : heaviest;
        }

        _pacer.KeepSampling();
        int best = int.MinValue;
        foreach (Template template in _templates)
        {
            if (template.Weight * ContenderDivisor > heaviest && MayBeDominant(template, meanRrMs))
            {
                _pacer.KeepSampling();
                int merit = template.RrRatio - (RrRatioPerSpreadMs * template.SpreadMs)
                    + (HeaviestMerit * template.Weight / heaviest);
                if (merit > best)
                {
                    best = merit;
                    Dominant = template;
                }
            }
        }
    }
}
