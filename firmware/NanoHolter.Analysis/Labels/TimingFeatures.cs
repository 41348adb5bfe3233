using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Shapes;

namespace NanoHolter.Analysis.Labels;

/// <summary>How premature a beat is, and how regular the rhythm before it was: the signs of an S beat.</summary>
internal sealed class TimingFeatures
{
    // A dominant beat counts as a sinus beat if its interval is over this much of the mean.
    private const int SinusRrPercent = 82;
    private const int SinusRrRatio = 1000 * SinusRrPercent / (100 + SinusRrPercent);

    private const int MemoryBeats = 4;

    private readonly IPacer _pacer;
    private readonly Wearer _wearer;
    private int _lastRrRatio = IntMath.EvenShare;
    private bool _lastWasSinus;

    // The interval between two sinus beats, which ectopic beats and their pauses do not disturb.
    private int _sinusMs;
    private int _sinusIrregularity;

    public TimingFeatures(IPacer pacer, Wearer wearer)
    {
        _pacer = pacer;
        _wearer = wearer;
    }

    public int SinusMs => _sinusMs == 0 ? _wearer.Rr.MeanMs : _sinusMs;

    public void Measure(int rrMs, int rrRatio, Template template, int[] features)
    {
        RrTracker rr = _wearer.Rr;
        _pacer.KeepSampling();
        features[(int)LabelFeature.RrRatio] = rrRatio;
        features[(int)LabelFeature.ShareOfLastInterval] = IntMath.Share(rrMs, rr.LastMs);
        features[(int)LabelFeature.ShareOfSinusInterval] = IntMath.Share(rrMs, SinusMs);
        features[(int)LabelFeature.IntervalIn4Ms] = rrMs / 4;
        features[(int)LabelFeature.Irregularity] = rr.Irregularity;
        features[(int)LabelFeature.SinusIrregularity] = _sinusIrregularity;
        features[(int)LabelFeature.TemplateRrRatio] = template.RrRatio;
        features[(int)LabelFeature.TemplateNextRrRatio] = template.NextRrRatio;
        features[(int)LabelFeature.DominantRrRatio] = _wearer.Templates.Dominant.RrRatio;
        features[(int)LabelFeature.LastRrRatio] = _lastRrRatio;
        features[(int)LabelFeature.UncertainPermille] = rr.UncertainPermille;
    }

    /// <summary>Call it for every beat, after <see cref="Measure"/>. An unknown interval is 0.</summary>
    public void Remember(int rrMs, int rrRatio, bool isDominant)
    {
        bool isSinus = isDominant && rrRatio > SinusRrRatio;
        if (isSinus && _lastWasSinus && rrMs != 0)
        {
            _sinusMs = _sinusMs == 0 ? rrMs : _sinusMs;
            _sinusIrregularity += (IntMath.Share(IntMath.Abs(rrMs - _sinusMs), _sinusMs) - _sinusIrregularity) / MemoryBeats;
            _sinusMs = (_sinusMs + rrMs) / 2;
        }

        _lastWasSinus = isSinus;
        _lastRrRatio = rrRatio;
    }
}
