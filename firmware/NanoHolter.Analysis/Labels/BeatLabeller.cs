using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Shapes;

namespace NanoHolter.Analysis.Labels;

/// <summary>
/// Labels a beat by its likeness to the wearer's usual one, its width and its prematurity, and lets the templates learn it.
/// The measures are relative to the wearer, so a bundle-branch block is that wearer's normal beat.
/// </summary>
internal sealed class BeatLabeller
{
    // Below even odds, because on new wearers the model misses more ventricular beats than it invents.
    private const int VentricularMargin = -400;

    // A beat so like the usual one, and with an interval of at least 92% of the usual, is normal without asking the models.
    private const int PlainLikeness = 930;
    private const int PlainTimeliness = 480;


    // A usual beat counts as sinus rhythm if its interval is over 82% of the usual.
    private const int SinusTimeliness = 450;

    // Where the level before the QRS, and the points of the P and T waves, are read around the R peak.
    private const int BaselineLeadMs = 88;
    private const int PWaveLeadMs = 232;
    private const int PWaveStrideMs = 28;
    private const int TWaveLagMs = 120;
    private const int TWaveStrideMs = 40;

    private const int MemoryBeats = 4;

    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly Classifiers _models;
    private readonly Wearer _wearer;
    private readonly Flank _pWave;
    private readonly Flank _tWave;
    private readonly int _baselineLeadSamples;

    private Template _lastKin;
    private int _lastLikeness = Template.FullLikeness;
    private int _lastTimeliness = IntMath.EvenShare;
    private bool _lastWasSinus;
    private int _sinusMs;
    private int _sinusIrregularity;

    public BeatLabeller(SampleRate rate, SignalHistory history, IPacer pacer, Classifiers models, Wearer wearer)
    {
        _history = history;
        _pacer = pacer;
        _models = models;
        _wearer = wearer;
        _pWave = new Flank(firstOffsetSamples: -rate.Samples(PWaveLeadMs), strideSamples: rate.Samples(PWaveStrideMs));
        _tWave = new Flank(firstOffsetSamples: rate.Samples(TWaveLagMs), strideSamples: rate.Samples(TWaveStrideMs));
        _baselineLeadSamples = rate.Samples(BaselineLeadMs);
        _lastKin = wearer.Templates.Usual;
    }

    /// <summary>Labels the beat whose shape the templates were last compared with. An unknown interval is 0.</summary>
    public BeatLabel Label(Candidate beat, int intervalMs)
    {
        TemplateBank templates = _wearer.Templates;
        RrTracker rr = _wearer.Rr;
        bool hasUsualInterval = intervalMs != 0 && rr.IsKnown;
        int knownMs = hasUsualInterval ? intervalMs : rr.UsualMs;
        int timeliness = IntMath.Share(knownMs, rr.UsualMs);
        _lastKin.Rebound += (IntMath.Share(knownMs, rr.LastMs) - _lastKin.Rebound) / MemoryBeats;
        Template kin = templates.Learn(_wearer.Shape, beat.Strength, timeliness);
        bool isUsual = kin == templates.Usual;
        ReadFlanks((int)beat.Index, isUsual);

        BeatLabel label = BeatLabel.Normal;
        if (templates.UsualLikeness < PlainLikeness || timeliness < PlainTimeliness)
        {
            MeasureShape(beat, kin);
            MeasureFlanks();
            MeasureTiming(knownMs, timeliness, kin);
            label = _models.Ventricular.Margin(_wearer.Features) > VentricularMargin ? BeatLabel.Ventricular
                : _models.Supraventricular.Margin(_wearer.Features) > 0 ? BeatLabel.Supraventricular
                : BeatLabel.Normal;
        }

        FollowSinusRhythm(isUsual && timeliness > SinusTimeliness, intervalMs);
        _lastKin = kin;
        _lastLikeness = templates.UsualLikeness;
        _lastTimeliness = timeliness;
        return label;
    }

    /// <summary>The interval between two usual beats, which ectopic beats and their pauses do not disturb.</summary>
    private void FollowSinusRhythm(bool isSinus, int intervalMs)
    {
        if (isSinus && _lastWasSinus && intervalMs != 0)
        {
            _sinusMs = _sinusMs == 0 ? intervalMs : _sinusMs;
            _sinusIrregularity +=
                (IntMath.Share(IntMath.Abs(intervalMs - _sinusMs), _sinusMs) - _sinusIrregularity) / MemoryBeats;
            _sinusMs = (_sinusMs + intervalMs) / 2;
        }

        _lastWasSinus = isSinus;
    }

    private void ReadFlanks(int mark, bool isUsual)
    {
        _pacer.KeepSampling();
        int level = _history.Microvolts[(mark - _baselineLeadSamples) & _history.Mask];
        _pWave.Read(_history, mark, level, isUsual);
        _pacer.KeepSampling();
        _tWave.Read(_history, mark, level, isUsual);
        _pacer.KeepSampling();
    }

    private void MeasureShape(Candidate beat, Template kin)
    {
        int[] features = _wearer.Features;
        BeatShape shape = _wearer.Shape;
        Template usual = _wearer.Templates.Usual;
        int likeness = _wearer.Templates.UsualLikeness;
        features[(int)LabelFeature.UsualLikeness] = likeness;
        features[(int)LabelFeature.UnlikenessShare] =
            IntMath.Share(Template.FullLikeness - likeness, 4 * (Template.FullLikeness - usual.Steadiness));
        features[(int)LabelFeature.SpreadMs] = shape.SpreadMs;
        features[(int)LabelFeature.UsualSpreadMs] = usual.SpreadMs;
        features[(int)LabelFeature.ExtraSpreadMs] = shape.SpreadMs - usual.SpreadMs;
        features[(int)LabelFeature.Sharpness] = shape.Sharpness;
        features[(int)LabelFeature.SharpnessShare] = IntMath.Share(shape.Sharpness, usual.Sharpness);
        _pacer.KeepSampling();
        features[(int)LabelFeature.Steepness] = IntMath.Share(beat.Strength, shape.AmplitudeMicrovolts);
        features[(int)LabelFeature.ShareOfUsual] = IntMath.Share(beat.Strength, usual.Strength);
        features[(int)LabelFeature.KinWeightShare] = IntMath.Share(kin.Weight, usual.Weight);
        features[(int)LabelFeature.KinLikeness] = _wearer.Templates.NearestLikeness;
        features[(int)LabelFeature.KinExtraSpreadMs] = kin.SpreadMs - usual.SpreadMs;
        features[(int)LabelFeature.KinUsualLikeness] = kin.UsualLikeness;
        features[(int)LabelFeature.UsualWeight] = 16 * usual.Weight / Template.BeatWeight;
        features[(int)LabelFeature.LastLikeness] = _lastLikeness;
        features[(int)LabelFeature.BeatMargin] = beat.Margin / Candidate.MarginPerFeatureUnit;
    }

    private void MeasureFlanks()
    {
        int[] features = _wearer.Features;
        BeatShape shape = _wearer.Shape;
        int scale = _wearer.Templates.Usual.Strength;
        int polarity = shape.Points[BeatShape.Centre] < 0 ? -1 : 1;
        _pacer.KeepSampling();
        features[(int)LabelFeature.PWaveChange] = IntMath.Share(_pWave.Change, scale);
        features[(int)LabelFeature.PWaveChangeShare] = IntMath.Share(_pWave.Change, _pWave.UsualChange);
        features[(int)LabelFeature.TWaveChange] = IntMath.Share(_tWave.Change, 2 * scale);
        features[(int)LabelFeature.TWaveChangeShare] = IntMath.Share(_tWave.Change, _tWave.UsualChange);
        features[(int)LabelFeature.TWaveHeight] = polarity * 100 * _tWave.Sum / shape.AmplitudeMicrovolts;
    }

    private void MeasureTiming(int intervalMs, int timeliness, Template kin)
    {
        int[] features = _wearer.Features;
        RrTracker rr = _wearer.Rr;
        _pacer.KeepSampling();
        features[(int)LabelFeature.Timeliness] = timeliness;
        features[(int)LabelFeature.ShareOfLastInterval] = IntMath.Share(intervalMs, rr.LastMs);
        features[(int)LabelFeature.ShareOfSinusInterval] = IntMath.Share(intervalMs, _sinusMs == 0 ? rr.UsualMs : _sinusMs);
        features[(int)LabelFeature.IntervalIn4Ms] = intervalMs / 4;
        features[(int)LabelFeature.Irregularity] = rr.Irregularity;
        features[(int)LabelFeature.SinusIrregularity] = _sinusIrregularity;
        features[(int)LabelFeature.KinTimeliness] = kin.Timeliness;
        features[(int)LabelFeature.KinRebound] = kin.Rebound;
        features[(int)LabelFeature.UsualTimeliness] = _wearer.Templates.Usual.Timeliness;
        features[(int)LabelFeature.LastTimeliness] = _lastTimeliness;
        features[(int)LabelFeature.Doubt] = rr.Doubt;
    }
}
