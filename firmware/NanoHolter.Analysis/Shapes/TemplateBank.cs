namespace NanoHolter.Analysis.Shapes;

/// <summary>
/// The shapes that this wearer's beats take, and which of them is the usual one.
/// Weights fade with every beat, so the usual shape is relearnt when another takes over.
/// </summary>
internal sealed class TemplateBank
{
    private const int TemplateCount = 6;
    private const int MatchLikeness = 890;

    // So close to the usual shape that no other need be tried.
    private const int CloseLikeness = 950;

    private const int FadeShift = 6;

    // In bigeminy the ectopic shape is as common as the usual one, so weight alone cannot choose between them.
    private const int ContenderDivisor = 4;
    private const int TimelinessPerSpreadMs = 7;
    private const int HeaviestMerit = 30;

    /// <summary>The template of the wearer's usual beat. Its weight and strength are 0 until a beat is learnt.</summary>
    public Template Usual;

    /// <summary>The template most like the shape last compared.</summary>
    public Template Nearest;

    public int UsualLikeness;
    public int NearestLikeness;

    private readonly Template[] _templates = new Template[TemplateCount];
    private readonly IPacer _pacer;

    public TemplateBank(IPacer pacer)
    {
        _pacer = pacer;
        for (int i = 0; i < TemplateCount; i++)
        {
            _templates[i] = new Template();
        }

        Usual = Nearest = _templates[0];
        Forget();
    }

    public bool HasMatch => NearestLikeness >= MatchLikeness;

    public void Compare(BeatShape shape)
    {
        _pacer.KeepSampling();
        Nearest = Usual;
        NearestLikeness = UsualLikeness = Usual.Weight == 0 ? 0 : Usual.LikenessTo(shape);
        if (UsualLikeness >= CloseLikeness)
        {
            return;
        }

        _pacer.KeepSampling();
        foreach (Template template in _templates)
        {
            if (template != Usual && template.Weight != 0)
            {
                _pacer.KeepSampling();
                int likeness = template.LikenessTo(shape);
                if (likeness > NearestLikeness)
                {
                    Nearest = template;
                    NearestLikeness = likeness;
                }
            }
        }
    }

    /// <summary>Adds the beat last compared to its template, or lets it replace the rarest one. Returns that template.</summary>
    public Template Learn(BeatShape shape, int strength, int timeliness)
    {
        _pacer.KeepSampling();
        if (Usual.Weight == 0)
        {
            // The first beat is the usual one.
            Nearest = Usual;
            NearestLikeness = UsualLikeness = Template.FullLikeness;
        }

        Template rarest = Usual == _templates[0] ? _templates[1] : _templates[0];
        foreach (Template other in _templates)
        {
            other.Weight -= other.Weight >> FadeShift;
            if (other.Weight < rarest.Weight && other != Usual)
            {
                rarest = other;
            }
        }

        Template template = HasMatch ? Nearest : rarest;
        if (!HasMatch)
        {
            template.Forget();
        }

        template.LearnShape(shape, _pacer);
        _pacer.KeepSampling();
        template.Strength = template.Blend(template.Strength, strength);
        template.SpreadMs = template.Blend(template.SpreadMs, shape.SpreadMs);
        template.AmplitudeMicrovolts = template.Blend(template.AmplitudeMicrovolts, shape.AmplitudeMicrovolts);
        template.Sharpness = template.Blend(template.Sharpness, shape.Sharpness);
        template.Timeliness = template.Blend(template.Timeliness, timeliness);
        template.Steadiness = template.Blend(template.Steadiness, IntMath.Max(NearestLikeness, MatchLikeness));
        template.UsualLikeness = template.Blend(template.UsualLikeness, UsualLikeness);
        if (template != Usual)
        {
            ChooseUsual();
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

    /// <summary>Among the common shapes, the usual one is the narrowest and the least premature.</summary>
    private void ChooseUsual()
    {
        _pacer.KeepSampling();
        int heaviest = 0;
        foreach (Template template in _templates)
        {
            heaviest = IntMath.Max(heaviest, template.Weight);
        }

        _pacer.KeepSampling();
        int best = int.MinValue;
        foreach (Template template in _templates)
        {
            if (template.Weight * ContenderDivisor > heaviest)
            {
                _pacer.KeepSampling();
                int merit = template.Timeliness - (TimelinessPerSpreadMs * template.SpreadMs)
                    + (HeaviestMerit * template.Weight / heaviest);
                if (merit > best)
                {
                    best = merit;
                    Usual = template;
                }
            }
        }
    }
}
