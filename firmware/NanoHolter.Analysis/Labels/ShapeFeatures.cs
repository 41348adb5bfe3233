using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Shapes;

namespace NanoHolter.Analysis.Labels;

/// <summary>How a beat's QRS complex and its P and T windows differ from the dominant beat's: the signs of a V beat.</summary>
internal sealed class ShapeFeatures
{
    // Where the level before the QRS, and the points of the P and T waves, are read around the R peak.
    private const int BaselineLeadMs = 88;
    private const int PWaveLeadMs = 232;
    private const int PWaveStrideMs = 28;
    private const int TWaveLagMs = 120;
    private const int TWaveStrideMs = 40;

    /// <summary>The previous beat's correlation with the dominant template.</summary>
    public int LastCorrelation = Template.FullCorrelation;

    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly TemplateBank _templates;
    private readonly PtWindow _pWave;
    private readonly PtWindow _tWave;
    private readonly int _baselineLeadSamples;

    public ShapeFeatures(SampleRate rate, SignalHistory history, IPacer pacer, TemplateBank templates)
    {
        _history = history;
        _pacer = pacer;
        _templates = templates;
        _pWave = new PtWindow(firstOffsetSamples: -rate.Samples(PWaveLeadMs), strideSamples: rate.Samples(PWaveStrideMs));
        _tWave = new PtWindow(firstOffsetSamples: rate.Samples(TWaveLagMs), strideSamples: rate.Samples(TWaveStrideMs));
        _baselineLeadSamples = rate.Samples(BaselineLeadMs);
    }

    /// <summary>How far the P window last read departs from the dominant beats', against their size.</summary>
    public int PWaveChange => IntMath.Share(_pWave.Change, _templates.Dominant.Strength);

    /// <summary>Call it for every beat, since the windows learn from the dominant ones.</summary>
    public void ReadWindows(int mark, bool isDominant)
    {
        _pacer.KeepSampling();
        int level = _history.Microvolts[(mark - _baselineLeadSamples) & _history.Mask];
        _pWave.Read(_history, mark, level, isDominant);
        _pacer.KeepSampling();
        _tWave.Read(_history, mark, level, isDominant);
        _pacer.KeepSampling();
    }

    public void Measure(Candidate beat, TemplateMatch match, Template template, int[] features)
    {
        BeatShape shape = match.Shape;
        Template dominant = _templates.Dominant;
        int correlation = match.DominantCorrelation;
        features[(int)LabelFeature.DominantCorrelation] = correlation;
        features[(int)LabelFeature.DecorrelationShare] =
            IntMath.Share(Template.FullCorrelation - correlation, 4 * (Template.FullCorrelation - dominant.Consistency));
        features[(int)LabelFeature.SpreadMs] = shape.SpreadMs;
        features[(int)LabelFeature.DominantSpreadMs] = dominant.SpreadMs;
        features[(int)LabelFeature.ExtraSpreadMs] = shape.SpreadMs - dominant.SpreadMs;
        features[(int)LabelFeature.Sharpness] = shape.Sharpness;
        features[(int)LabelFeature.SharpnessShare] = IntMath.Share(shape.Sharpness, dominant.Sharpness);
        _pacer.KeepSampling();
        features[(int)LabelFeature.Steepness] = IntMath.Share(beat.Strength, shape.AmplitudeMicrovolts);
        features[(int)LabelFeature.ShareOfDominant] = IntMath.Share(beat.Strength, dominant.Strength);
        features[(int)LabelFeature.TemplateWeightShare] = IntMath.Share(template.Weight, dominant.Weight);
        features[(int)LabelFeature.TemplateCorrelation] = match.NearestCorrelation;
        features[(int)LabelFeature.TemplateExtraSpreadMs] = template.SpreadMs - dominant.SpreadMs;
        features[(int)LabelFeature.TemplateDominantCorrelation] = template.DominantCorrelation;
        features[(int)LabelFeature.DominantWeight] = 16 * dominant.Weight / Template.BeatWeight;
        features[(int)LabelFeature.LastCorrelation] = LastCorrelation;
        features[(int)LabelFeature.BeatMargin] = beat.Margin / Candidate.MarginPerFeatureUnit;

        _pacer.KeepSampling();
        int polarity = shape.Points[BeatShape.Centre] < 0 ? -1 : 1;
        features[(int)LabelFeature.PWaveChange] = PWaveChange;
        features[(int)LabelFeature.PWaveChangeShare] = IntMath.Share(_pWave.Change, _pWave.DominantChange);
        features[(int)LabelFeature.TWaveChange] = IntMath.Share(_tWave.Change, 2 * dominant.Strength);
        features[(int)LabelFeature.TWaveChangeShare] = IntMath.Share(_tWave.Change, _tWave.DominantChange);
        features[(int)LabelFeature.TWaveHeight] = polarity * 100 * _tWave.Sum / shape.AmplitudeMicrovolts;
    }
}
