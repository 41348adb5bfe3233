using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Shapes;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Detection;

/// <summary>Snaps each slope peak to its deflection, and scores it by its shape and by what surrounds it.</summary>
internal sealed class CandidateScorer
{
    /// <summary>How much signal after a peak is seen before it is scored.</summary>
    public const int LookAheadMs = 330;

    private const int NextPeakReachMs = 290;
    private const int ActivityStartMs = 88;
    private const int ActivityStrideMs = 28;
    private const int ActivitySteps = 7;
    private const int RejectedMemory = 8;
    private const int GapMarginMs = 32;
    private const int SearchingMs = 1500;

    // A peak this many times weaker than both the dominant beat and a close neighbour is that neighbour's P or T wave.
    private const int QrsToWaveRatio = 4;
    private const int TWaveReachMs = 400;
    private const int LatestTWaveMs = 600;

    // These two bring a measure near the strength of a beat, where a share resolves best.
    private const int NoiseWeight = 8;
    private const int ActivityDivisor = 4;

    private readonly SampleRate _rate;
    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly IClassifier _model;
    private readonly SlopePeaks _peaks;
    private readonly PeakSnap _snap;
    private readonly Wearer _wearer;
    private readonly int[] _features = new int[(int)CandidateFeature.Count];
    private readonly Template _previousShape = new Template();
    private readonly int _lookAheadSamples;

    private long _blindFrom = BeatSelector.LongAgo;
    private long _blindUntil = BeatSelector.LongAgo;
    private int _nextPeak;

    // The selector may still be weighing the last beats, so timing is measured from the last two likely ones.
    private long _likelyIndex = BeatSelector.LongAgo;
    private long _earlierLikelyIndex = BeatSelector.LongAgo;
    private int _likelyStrength;

    public CandidateScorer(
        SampleRate rate, SignalHistory history, IPacer pacer, ModelSource models, SlopePeaks peaks, Wearer wearer)
    {
        _rate = rate;
        _history = history;
        _pacer = pacer;
        _model = models.Trees(CandidateModel.Words);
        _peaks = peaks;
        _wearer = wearer;
        _snap = new PeakSnap(rate, history, pacer);
        _lookAheadSamples = rate.Samples(LookAheadMs);
    }

    /// <summary>No candidate that is still to be scored has its mark before this index.</summary>
    public long SettledIndex =>
        _history.IndexOf(_nextPeak == _peaks.Count ? _peaks.SettledPosition : _peaks.PositionOf(_nextPeak))
        - _rate.Samples(PeakSnap.ReachMs);

    /// <summary>Whether a scored candidate is no beat, too late for a T wave, and yet large enough to hide a beat.</summary>
    public bool IsDisturbance(Candidate scored) => scored.Margin <= 0 && _wearer.Templates.Dominant.Weight != 0
        && scored.Strength > _wearer.Templates.Dominant.Strength && scored.Index - _likelyIndex > _rate.Samples(LatestTWaveMs);

    /// <summary>
    /// Scores the next peak into <paramref name="candidate"/>, if enough signal has followed it. Unless the peak is rejected
    /// unseen, its shape and its correlations go into <paramref name="match"/>.
    /// </summary>
    public bool TryScoreNext(Candidate candidate, TemplateMatch match)
    {
        if (_nextPeak == _peaks.Count || (int)_history.End - _peaks.PositionOf(_nextPeak) < _lookAheadSamples)
        {
            return false;
        }

        _pacer.KeepSampling();
        int position = _peaks.PositionOf(_nextPeak);
        int nextStrength = StrongestAfter(position);
        candidate.Strength = _peaks.StrengthOf(_nextPeak);
        candidate.Index = _history.IndexOf(position);
        candidate.Margin = BeatSelector.RejectedMargin;
        if (!IsPOrTWave(candidate.Index, QrsToWaveRatio * candidate.Strength, nextStrength)
            && TrySnap(position, candidate, out int polarity))
        {
            int mark = (int)candidate.Index;
            _wearer.Templates.Match(mark, match);
            MeasureShape(candidate, match, polarity);
            MeasureSurroundings(mark, candidate.Strength, nextStrength);
            MeasureTiming(candidate, match.Shape);
            candidate.Margin = _model.Margin(_features, candidate.Index);
        }

        Remember(candidate);
        _nextPeak++;
        return true;
    }

    /// <summary>
    /// The edges of a gap look like beats, above all where hum or wander was cut off, so marks there are not scored.
    /// </summary>
    public void NoteGap(long first, long end)
    {
        int margin = _rate.Samples(GapMarginMs);
        _blindFrom = first - _lookAheadSamples > _blindUntil ? first - margin : _blindFrom;
        _blindUntil = end + margin;
    }

    /// <summary>Passes over the peaks that a long gap has cut off from their surroundings.</summary>
    public void Restart()
    {
        _nextPeak = _peaks.Count;
        _blindFrom = _blindUntil = BeatSelector.LongAgo;
    }

    /// <summary>Spares the model the P and T waves of a clean signal, which are half of all peaks.</summary>
    private bool IsPOrTWave(long index, int qrsStrength, int nextStrength)
    {
        _pacer.KeepSampling();
        return _wearer.Templates.Dominant.Strength > qrsStrength && (nextStrength > qrsStrength
            || (_likelyStrength > qrsStrength && index - _likelyIndex < _rate.Samples(TWaveReachMs)));
    }

    private bool TrySnap(int position, Candidate candidate, out int polarity)
    {
        Template dominant = _wearer.Templates.Dominant;
        int mark = _snap.MarkNear(position, dominant.Weight == 0 ? 0 : dominant.Polarity, out polarity);
        long index = candidate.Index = _history.IndexOf(mark);
        _pacer.KeepSampling();
        return (index < _blindFrom || index > _blindUntil) && index > _history.Start + _rate.Samples(GapMarginMs);
    }

    private void MeasureShape(Candidate candidate, TemplateMatch match, int polarity)
    {
        int[] features = _features;
        BeatShape shape = match.Shape;
        Morphology.Measure(shape, polarity, features, _pacer);
        features[(int)CandidateFeature.SpreadMs] = shape.SpreadMs;
        features[(int)CandidateFeature.Steepness] = IntMath.Share(candidate.Strength, shape.AmplitudeMicrovolts);

        _pacer.KeepSampling();
        Template dominant = _wearer.Templates.Dominant;
        features[(int)CandidateFeature.DominantCorrelation] = match.DominantCorrelation;
        features[(int)CandidateFeature.NearestCorrelation] = candidate.Correlation = match.NearestCorrelation;
        features[(int)CandidateFeature.CoreResidual] = dominant.Weight == 0 ? 0 : dominant.CoreResidualOf(shape, _pacer);
        _pacer.KeepSampling();
        features[(int)CandidateFeature.DominantConsistency] = dominant.Weight == 0 ? 0 : dominant.Consistency;
        features[(int)CandidateFeature.ShareOfDominant] =
            IntMath.Share(candidate.Strength, dominant.Weight == 0 ? _peaks.RecentStrength : dominant.Strength);
        features[(int)CandidateFeature.ShareOfNoise] = IntMath.Share(candidate.Strength, NoiseWeight * _wearer.Noise.Microvolts);
    }

    private void MeasureSurroundings(int mark, int strength, int nextStrength)
    {
        int[] features = _features;
        _pacer.KeepSampling();
        features[(int)CandidateFeature.ShareOfPrevious] = IntMath.Share(strength, _peaks.StrengthOf(_nextPeak - 1));
        features[(int)CandidateFeature.ShareOfNext] = IntMath.Share(strength, nextStrength);
        features[(int)CandidateFeature.ShareOfRecent] = IntMath.Share(strength, _peaks.RecentStrength);
        features[(int)CandidateFeature.ShareOfRejected] = IntMath.Share(strength, _wearer.RejectedStrength);
        features[(int)CandidateFeature.ShareOfActivityBefore] = IntMath.Share(strength, Activity(mark, -1));
        features[(int)CandidateFeature.ShareOfActivityAfter] = IntMath.Share(strength, Activity(mark, 1));
    }

    private void MeasureTiming(Candidate candidate, BeatShape shape)
    {
        int[] features = _features;
        RrTracker rr = _wearer.Rr;
        int sinceBeatMs = rr.MsBetween(_likelyIndex, candidate.Index);
        features[(int)CandidateFeature.PreviousCorrelation] = sinceBeatMs > SearchingMs ? PreviousCorrelation(shape) : 0;
        if (sinceBeatMs < BeatSelector.RefractoryMs)
        {
            sinceBeatMs = rr.MsBetween(_earlierLikelyIndex, candidate.Index);
        }

        features[(int)CandidateFeature.ShareOfLastBeat] = IntMath.Share(candidate.Strength, _likelyStrength);
        features[(int)CandidateFeature.SinceBeatIn4Ms] = sinceBeatMs / 4;
        features[(int)CandidateFeature.RrRatio] = IntMath.Share(sinceBeatMs, rr.MeanMs);
        features[(int)CandidateFeature.MeanRrIn4Ms] = rr.MeanMs / 4;
        features[(int)CandidateFeature.Irregularity] = rr.Irregularity;
        features[(int)CandidateFeature.UncertainPermille] = rr.UncertainPermille;
    }

    /// <summary>
    /// With no beats to learn from, a shape that repeats is the best sign of a heart too fast to leave a baseline.
    /// </summary>
    private int PreviousCorrelation(BeatShape shape)
    {
        _pacer.KeepSampling();
        int correlation = _previousShape.CorrelationWith(shape);
        _previousShape.Forget();
        _previousShape.LearnShape(shape, _pacer);
        _pacer.KeepSampling();
        return correlation;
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

    /// <summary>
    /// The summed second differences on one side of a mark, beyond the QRS. They ignore wander, and most of a T wave.
    /// </summary>
    private int Activity(int mark, int direction)
    {
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        int stride = direction * _rate.Samples(ActivityStrideMs);
        int position = mark + (direction * _rate.Samples(ActivityStartMs));
        int value = signal[position & mask];
        int step = value - signal[(position - stride) & mask];
        int curvature = 0;
        _pacer.KeepSampling();
        for (int i = 0; i < ActivitySteps; i++)
        {
            position += stride;
            int nextStep = signal[position & mask] - value;
            curvature += nextStep > step ? nextStep - step : step - nextStep;
            value += nextStep;
            step = nextStep;
        }

        _pacer.KeepSampling();
        return curvature / ActivityDivisor;
    }

    private void Remember(Candidate candidate)
    {
        if (candidate.Margin <= 0)
        {
            _wearer.RejectedStrength += (candidate.Strength - _wearer.RejectedStrength) / RejectedMemory;
        }
        else if (_wearer.Rr.MsBetween(_likelyIndex, candidate.Index) >= BeatSelector.RefractoryMs)
        {
            _earlierLikelyIndex = _likelyIndex;
            _likelyIndex = candidate.Index;
            _likelyStrength = candidate.Strength;
        }
    }
}
