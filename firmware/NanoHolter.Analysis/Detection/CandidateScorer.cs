using NanoHolter.Analysis.Quality;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Shapes;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Detection;

/// <summary>Snaps each slope peak to its deflection, and scores it by its shape and by what surrounds it.</summary>
internal sealed class CandidateScorer
{
    /// <summary>How much signal after a peak is seen before it is scored.</summary>
    public const int LookAheadMs = 350;

    private const int NextPeakReachMs = 300;
    private const int ActivityStartMs = 88;
    private const int ActivityStrideMs = 28;
    private const int ActivitySteps = 7;
    private const int RejectedMemory = 8;

    private readonly SampleRate _rate;
    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly IClassifier _model;
    private readonly SlopePeaks _peaks;
    private readonly PeakSnap _snap;
    private readonly Wearer _wearer;
    private readonly int[] _features;
    private readonly int _lookAheadSamples;

    private int _nextPeak;
    private int _rejectedStrength;

    // The selector may still be weighing the last beats, so timing is measured from the last two likely ones.
    private long _likelyIndex = BeatSelector.LongAgo;
    private long _earlierLikelyIndex = BeatSelector.LongAgo;
    private int _likelyStrength;

    public CandidateScorer(SampleRate rate, SignalHistory history, IPacer pacer, IClassifier model, SlopePeaks peaks, Wearer wearer)
    {
        _rate = rate;
        _history = history;
        _pacer = pacer;
        _model = model;
        _peaks = peaks;
        _wearer = wearer;
        _features = wearer.Features;
        _snap = new PeakSnap(rate, history, pacer);
        _lookAheadSamples = rate.Samples(LookAheadMs);
    }

    /// <summary>The candidate last scored.</summary>
    public Candidate Current { get; } = new Candidate();

    /// <summary>No candidate that is still to be scored has its mark before this index.</summary>
    public long SettledIndex =>
        _history.IndexOf(_nextPeak == _peaks.Count ? _peaks.SettledPosition : _peaks.PositionOf(_nextPeak)) - _rate.Samples(PeakSnap.ReachMs);

    /// <summary>Scores the next peak into <see cref="Current"/>, if enough signal has followed it.</summary>
    public bool TryScoreNext()
    {
        if (_nextPeak == _peaks.Count || (int)_history.End - _peaks.PositionOf(_nextPeak) < _lookAheadSamples)
        {
            return false;
        }

        Candidate candidate = Current;
        Template usual = _wearer.Templates.Usual;
        int mark = _snap.MarkNear(_peaks.PositionOf(_nextPeak), usual.Weight == 0 ? 0 : usual.Polarity);
        candidate.Index = _history.IndexOf(mark);
        candidate.Strength = _peaks.StrengthOf(_nextPeak);

        MeasureShape(mark, candidate);
        MeasureSurroundings(mark, candidate.Strength);
        MeasureTiming(candidate);
        candidate.Margin = _model.Margin(_features);
        Remember(candidate);
        _nextPeak++;
        return true;
    }

    /// <summary>Passes over the peaks that a long gap has cut off from their surroundings.</summary>
    public void Restart() => _nextPeak = _peaks.Count;

    private void MeasureShape(int mark, Candidate candidate)
    {
        int[] features = _features;
        BeatShape shape = _wearer.Shape;
        TemplateBank templates = _wearer.Templates;
        shape.Read(mark);
        Morphology.Measure(shape, _snap.Polarity, features, _pacer);
        features[(int)CandidateFeature.SpreadMs] = shape.SpreadMs();
        features[(int)CandidateFeature.Steepness] = IntMath.Share(candidate.Strength, shape.AmplitudeMicrovolts);

        templates.Compare(shape);
        _pacer.KeepSampling();
        Template usual = templates.Usual;
        features[(int)CandidateFeature.UsualLikeness] = templates.UsualLikeness;
        features[(int)CandidateFeature.NearestLikeness] = candidate.Likeness = templates.NearestLikeness;
        features[(int)CandidateFeature.NearestWeight] = templates.Nearest.Weight / 64;
        features[(int)CandidateFeature.UsualSteadiness] = usual.Weight == 0 ? 0 : usual.Steadiness;
        features[(int)CandidateFeature.ShareOfUsual] =
            IntMath.Share(candidate.Strength, usual.Weight == 0 ? _peaks.RecentStrength : usual.Strength);
        features[(int)CandidateFeature.ShareOfNoise] = IntMath.Share(candidate.Strength, 8 * _wearer.Noise.Microvolts);
    }

    private void MeasureSurroundings(int mark, int strength)
    {
        int[] features = _features;
        int position = _peaks.PositionOf(_nextPeak);
        int previousStrength = _peaks.StrengthOf(_nextPeak - 1);
        long previousIndex = previousStrength == 0 ? BeatSelector.LongAgo : _history.IndexOf(_peaks.PositionOf(_nextPeak - 1));
        int sincePreviousMs = _wearer.Rr.MsBetween(previousIndex, _history.IndexOf(position));
        features[(int)CandidateFeature.SincePreviousMs] = IntMath.Min(sincePreviousMs, TreeTable.FeatureLimit);
        features[(int)CandidateFeature.ShareOfPrevious] = IntMath.Share(strength, previousStrength);
        _pacer.KeepSampling();
        features[(int)CandidateFeature.ShareOfNext] = IntMath.Share(strength, StrongestAfter(position));
        features[(int)CandidateFeature.ShareOfRecent] = IntMath.Share(strength, _peaks.RecentStrength);
        features[(int)CandidateFeature.ShareOfRejected] = IntMath.Share(strength, _rejectedStrength);
        features[(int)CandidateFeature.ShareOfActivityBefore] = IntMath.Share(strength, Activity(mark, -1));
        features[(int)CandidateFeature.ShareOfActivityAfter] = IntMath.Share(strength, Activity(mark, 1));
    }

    private void MeasureTiming(Candidate candidate)
    {
        int[] features = _features;
        RrTracker rr = _wearer.Rr;
        _pacer.KeepSampling();
        int sinceBeatMs = rr.MsBetween(_likelyIndex, candidate.Index);
        if (sinceBeatMs < BeatSelector.RefractoryMs)
        {
            sinceBeatMs = rr.MsBetween(_earlierLikelyIndex, candidate.Index);
        }

        features[(int)CandidateFeature.ShareOfLastBeat] = IntMath.Share(candidate.Strength, _likelyStrength);
        features[(int)CandidateFeature.SinceBeatQuarterMs] = sinceBeatMs / 4;
        features[(int)CandidateFeature.Timeliness] = IntMath.Share(sinceBeatMs, rr.UsualMs);
        features[(int)CandidateFeature.UsualRrQuarterMs] = rr.UsualMs / 4;
        features[(int)CandidateFeature.Irregularity] = rr.Irregularity;
        features[(int)CandidateFeature.Doubt] = rr.Doubt;
    }

    private int StrongestAfter(int position)
    {
        int reach = _rate.Samples(NextPeakReachMs);
        int strongest = _peaks.SettledPosition - position < reach ? _peaks.HeldStrength : 0;
        for (int peak = _nextPeak + 1; peak != _peaks.Count && _peaks.PositionOf(peak) - position < reach; peak++)
        {
            strongest = IntMath.Max(strongest, _peaks.StrengthOf(peak));
        }

        return strongest;
    }

    /// <summary>How much the signal bends on one side of a mark, beyond the QRS. Bends ignore wander, and most of a T wave.</summary>
    private int Activity(int mark, int direction)
    {
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        _pacer.KeepSampling();
        int stride = direction * _rate.Samples(ActivityStrideMs);
        int position = mark + (direction * _rate.Samples(ActivityStartMs));
        int value = signal[position & mask];
        int step = value - signal[(position - stride) & mask];
        int bends = 0;
        for (int i = 0; i < ActivitySteps; i++)
        {
            position += stride;
            int nextStep = signal[position & mask] - value;
            bends += nextStep > step ? nextStep - step : step - nextStep;
            value += nextStep;
            step = nextStep;
        }

        return bends / 4;
    }

    private void Remember(Candidate candidate)
    {
        if (candidate.Margin <= 0)
        {
            _rejectedStrength += (candidate.Strength - _rejectedStrength) / RejectedMemory;
        }
        else if (_wearer.Rr.MsBetween(_likelyIndex, candidate.Index) >= BeatSelector.RefractoryMs)
        {
            _earlierLikelyIndex = _likelyIndex;
            _likelyIndex = candidate.Index;
            _likelyStrength = candidate.Strength;
        }
    }
}
