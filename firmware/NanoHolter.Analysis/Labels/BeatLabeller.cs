using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Shapes;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Labels;

/// <summary>
/// Labels a beat by its likeness to the wearer's usual one, its width and its prematurity, and lets the templates learn it.
/// Every measure is relative to the wearer, so a bundle-branch block is that wearer's normal beat.
/// </summary>
internal sealed class BeatLabeller
{
    private const int VentricularMargin = 0;
    private const int OnTime = 500;
    private const int BaselineLeadMs = 88;
    private const int MarginPerFeatureUnit = 16;
    private const int MemoryBeats = 6;

    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly IClassifier _ventricularModel;
    private readonly IClassifier _supraventricularModel;
    private readonly Wearer _wearer;
    private readonly Flank _pWave;
    private readonly Flank _tWave;
    private readonly int _baselineLeadSamples;

    private Template _lastKin;
    private int _lastMargin;
    private int _lastTimeliness = OnTime;
    private bool _lastWasNormal;
    private int _normalMs;
    private int _normalIrregularity;

    public BeatLabeller(SampleRate rate, SignalHistory history, IPacer pacer, Classifiers models, Wearer wearer)
    {
        _history = history;
        _pacer = pacer;
        _ventricularModel = models.Ventricular;
        _supraventricularModel = models.Supraventricular;
        _wearer = wearer;
        _pWave = new Flank(rate, -232, 28);
        _tWave = new Flank(rate, 120, 40);
        _baselineLeadSamples = rate.Samples(BaselineLeadMs);
        _lastKin = wearer.Templates.Usual;
    }

    /// <summary>Labels the beat whose shape the templates were last compared with. An unknown interval is 0.</summary>
    public BeatLabel Label(Candidate beat, int intervalMs)
    {
        int[] features = _wearer.Features;
        TemplateBank templates = _wearer.Templates;
        RrTracker rr = _wearer.Rr;
        int knownMs = intervalMs == 0 ? rr.UsualMs : intervalMs;
        int timeliness = IntMath.Share(knownMs, rr.UsualMs);
        int spreadMs = _wearer.Shape.SpreadMs();
        _lastKin.Rebound += (IntMath.Share(knownMs, rr.LastMs) - _lastKin.Rebound) / 4;

        bool isFirst = templates.Usual.Weight == 0;
        Template kin = templates.Learn(_wearer.Shape, beat.Strength, spreadMs, timeliness);
        if (kin.Weight == Template.BeatWeight)
        {
            kin.EctopyMargin = 0;
        }

        MeasureShape(beat, spreadMs, kin, isFirst);
        MeasureFlanks((int)beat.Index, kin == templates.Usual);
        MeasureTiming(knownMs, timeliness, kin);
        int margin = _ventricularModel.Margin(features);
        BeatLabel label = margin > VentricularMargin ? BeatLabel.Ventricular
            : _supraventricularModel.Margin(features) > 0 ? BeatLabel.Supraventricular
            : BeatLabel.Normal;

        bool isNormal = kin == templates.Usual && timeliness > 450;
        if (isNormal && _lastWasNormal && intervalMs != 0)
        {
            int changeMs = _normalMs == 0 ? 0 : IntMath.Abs(intervalMs - _normalMs);
            _normalIrregularity += (IntMath.Share(changeMs, rr.UsualMs) - _normalIrregularity) / MemoryBeats;
            _normalMs = _normalMs == 0 ? intervalMs : (_normalMs + intervalMs) / 2;
        }

        kin.EctopyMargin = kin.Blend(kin.EctopyMargin, templates.UsualLikeness);
        _lastWasNormal = isNormal;
        _lastKin = kin;
        _lastMargin = templates.UsualLikeness;
        _lastTimeliness = timeliness;
        return label;
    }

    private void MeasureShape(Candidate beat, int spreadMs, Template kin, bool isFirst)
    {
        int[] features = _wearer.Features;
        int[] points = _wearer.Shape.Points;
        TemplateBank templates = _wearer.Templates;
        Template usual = templates.Usual;
        _pacer.KeepSampling();
        int likeness = isFirst ? Template.FullLikeness : templates.UsualLikeness;
        int sharpness = IntMath.Abs((2 * points[BeatShape.Centre]) - points[BeatShape.Centre - 3] - points[BeatShape.Centre + 3]) / 2;
        int usualSharpness = IntMath.Abs((2 * usual.Points[BeatShape.Centre]) - usual.Points[BeatShape.Centre - 3] - usual.Points[BeatShape.Centre + 3]) / 2;
        features[(int)LabelFeature.UsualLikeness] = likeness;
        features[(int)LabelFeature.UnlikenessShare] = IntMath.Share(Template.FullLikeness - likeness, 4 * (Template.FullLikeness - usual.Steadiness));
        features[(int)LabelFeature.SpreadMs] = spreadMs;
        features[(int)LabelFeature.UsualSpreadMs] = usual.SpreadMs;
        features[(int)LabelFeature.ExtraSpreadMs] = spreadMs - usual.SpreadMs;
        features[(int)LabelFeature.Sharpness] = sharpness;
        features[(int)LabelFeature.SharpnessShare] = IntMath.Share(sharpness, usualSharpness);
        _pacer.KeepSampling();
        features[(int)LabelFeature.Steepness] = IntMath.Share(beat.Strength, _wearer.Shape.AmplitudeMicrovolts);
        features[(int)LabelFeature.ShareOfUsual] = IntMath.Share(beat.Strength, usual.Strength);
        features[(int)LabelFeature.KinWeightShare] = IntMath.Share(kin.Weight, usual.Weight);
        features[(int)LabelFeature.KinLikeness] = templates.NearestLikeness;
        features[(int)LabelFeature.KinExtraSpreadMs] = kin.SpreadMs - usual.SpreadMs;
        features[(int)LabelFeature.KinMargin] = kin.EctopyMargin;
        features[(int)LabelFeature.UsualWeight] = usual.Weight / 64;
        features[(int)LabelFeature.BeatMargin] = beat.Margin / MarginPerFeatureUnit;
    }

    private void MeasureFlanks(int mark, bool isUsual)
    {
        int[] features = _wearer.Features;
        int level = _history.Microvolts[(mark - _baselineLeadSamples) & _history.Mask];
        int scale = _wearer.Templates.Usual.Strength;
        _pacer.KeepSampling();
        _pWave.Read(_history, mark, level, isUsual);
        features[(int)LabelFeature.PWaveChange] = IntMath.Share(_pWave.Change, scale);
        features[(int)LabelFeature.PWaveChangeShare] = IntMath.Share(_pWave.Change, _pWave.UsualChange);
        _pacer.KeepSampling();
        _tWave.Read(_history, mark, level, isUsual);
        _pacer.KeepSampling();
        features[(int)LabelFeature.TWaveChange] = IntMath.Share(_tWave.Change, 2 * scale);
        features[(int)LabelFeature.TWaveChangeShare] = IntMath.Share(_tWave.Change, _tWave.UsualChange);
        int polarity = _wearer.Shape.Points[BeatShape.Centre] < 0 ? -1 : 1;
        features[(int)LabelFeature.TWaveHeight] = polarity * 100 * _tWave.Sum / _wearer.Shape.AmplitudeMicrovolts;
    }

    private void MeasureTiming(int intervalMs, int timeliness, Template kin)
    {
        int[] features = _wearer.Features;
        RrTracker rr = _wearer.Rr;
        features[(int)LabelFeature.Timeliness] = timeliness;
        features[(int)LabelFeature.ShareOfLastInterval] = IntMath.Share(intervalMs, rr.LastMs);
        features[(int)LabelFeature.ShareOfNormalInterval] = IntMath.Share(intervalMs, _normalMs == 0 ? rr.UsualMs : _normalMs);
        features[(int)LabelFeature.IntervalQuarterMs] = intervalMs / 4;
        features[(int)LabelFeature.Irregularity] = rr.Irregularity;
        features[(int)LabelFeature.NormalIrregularity] = _normalIrregularity;
        features[(int)LabelFeature.KinTimeliness] = kin.Timeliness;
        features[(int)LabelFeature.KinRebound] = kin.Rebound;
        features[(int)LabelFeature.UsualTimeliness] = _wearer.Templates.Usual.Timeliness;
        features[(int)LabelFeature.LastMargin] = _lastMargin;
        features[(int)LabelFeature.LastTimeliness] = _lastTimeliness;
        features[(int)LabelFeature.Doubt] = rr.Doubt;
    }
}
