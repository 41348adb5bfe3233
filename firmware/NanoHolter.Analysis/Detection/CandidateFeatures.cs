using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Shapes;

namespace NanoHolter.Analysis.Detection;

/// <summary>Measures a candidate against the wearer and the candidates before it, for the candidate model.</summary>
internal sealed class CandidateFeatures
{
    // Curvature is read on each side of the QRS with two strides, and within it with the shorter stride and with half of that.
    private const int ActivityStartMs = 88;
    private const int ActivityStrideMs = 28;
    private const int BaselineStartMs = 112;
    private const int BaselineStrideMs = 16;
    private const int SideSteps = 7;
    private const int QrsSteps = 5;

    private const int SearchingMs = 1500;

    // These bring a measure near the strength of a beat, where a share resolves best.
    private const int NoiseWeight = 8;
    private const int WanderWeight = 2;
    private const int ActivityDivisor = 4;
    private const int BaselineDivisor = 3;

    /// <summary>
    /// The last candidate that scored as a beat. The selector may still be weighing it, so timing cannot wait for the verdict.
    /// </summary>
    public long LikelyIndex = BeatSelector.LongAgo;
    public int LikelyStrength;

    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly SlopePeaks _peaks;
    private readonly Wearer _wearer;
    private readonly SampleRate _rate;
    private readonly int[] _features = new int[(int)CandidateFeature.Count];
    private readonly Template _previousShape = new Template();
    private long _earlierLikelyIndex = BeatSelector.LongAgo;
    private long _likelyDominantIndex = BeatSelector.LongAgo;

    public CandidateFeatures(SampleRate rate, SignalHistory history, IPacer pacer, SlopePeaks peaks, Wearer wearer)
    {
        _rate = rate;
        _history = history;
        _pacer = pacer;
        _peaks = peaks;
        _wearer = wearer;
    }

    /// <summary>The features of a candidate, given the strengths of the peaks beside it. The array is reused.</summary>
    public int[] Measure(Candidate candidate, TemplateMatch match, int polarity, int previousStrength, int nextStrength)
    {
        Morphology.Measure(match.Shape, polarity, _features, _pacer);
        MeasureShape(candidate.Strength, match);
        MeasureSize(candidate.Strength, previousStrength, nextStrength);
        MeasureCurvature((int)candidate.Index, candidate.Strength);
        MeasureNoise(candidate.Strength);
        MeasureTiming(candidate.Index, match.Shape);
        return _features;
    }

    /// <summary>Takes a candidate that has scored as a beat.</summary>
    public void AddLikely(Candidate candidate)
    {
        if (candidate.DominantCorrelation >= Wearer.EctopicBelowCorrelationPermille)
        {
            _likelyDominantIndex = candidate.Index;
        }

        if (_wearer.Rr.MsBetween(LikelyIndex, candidate.Index) >= BeatSelector.RefractoryMs)
        {
            _earlierLikelyIndex = LikelyIndex;
            LikelyIndex = candidate.Index;
            LikelyStrength = candidate.Strength;
        }
    }

    private void MeasureShape(int strength, TemplateMatch match)
    {
        int[] features = _features;
        BeatShape shape = match.Shape;
        Template dominant = _wearer.Templates.Dominant;
        bool isKnown = dominant.Weight != 0;
        _pacer.KeepSampling();
        features[(int)CandidateFeature.SpreadMs] = shape.SpreadMs;
        features[(int)CandidateFeature.Steepness] = IntMath.Share(strength, shape.AmplitudeMicrovolts);
        features[(int)CandidateFeature.AmplitudeShareOfDominant] =
            IntMath.Share(shape.AmplitudeMicrovolts, dominant.AmplitudeMicrovolts);
        features[(int)CandidateFeature.ShareOfNearest] = IntMath.Share(strength, match.Nearest.Strength);
        features[(int)CandidateFeature.DominantCorrelation] = match.DominantCorrelation;
        features[(int)CandidateFeature.NearestCorrelation] = match.NearestCorrelation;
        features[(int)CandidateFeature.DominantConsistency] = isKnown ? dominant.Consistency : 0;
        features[(int)CandidateFeature.CoreResidual] = isKnown ? dominant.CoreResidualOf(shape, _pacer) : 0;
        _pacer.KeepSampling();
        features[(int)CandidateFeature.CurvatureGain] = isKnown ? CurvatureGain(shape, dominant) : 0;
    }

    private void MeasureSize(int strength, int previousStrength, int nextStrength)
    {
        int[] features = _features;
        int recentStrength = _peaks.RecentStrength;
        Template dominant = _wearer.Templates.Dominant;
        _pacer.KeepSampling();
        features[(int)CandidateFeature.ShareOfDominant] =
            IntMath.Share(strength, dominant.Weight == 0 ? recentStrength : dominant.Strength);
        features[(int)CandidateFeature.ShareOfRecent] = IntMath.Share(strength, recentStrength);
        features[(int)CandidateFeature.ShareOfLastBeat] = IntMath.Share(strength, LikelyStrength);
        features[(int)CandidateFeature.ShareOfPrevious] = IntMath.Share(strength, previousStrength);
        features[(int)CandidateFeature.ShareOfNext] = IntMath.Share(strength, nextStrength);
        features[(int)CandidateFeature.ShareOfEctopic] = IntMath.Share(strength, _wearer.EctopicStrength);
        features[(int)CandidateFeature.NextShareOfDominant] = IntMath.Share(nextStrength, dominant.Strength);
    }

    /// <summary>
    /// A QRS complex bends the signal more than anything around it does, however small it is. That holds whatever has been
    /// learnt of the wearer, so it also brings back small beats once tall ones have become dominant.
    /// </summary>
    private void MeasureCurvature(int mark, int strength)
    {
        int[] features = _features;
        int start = _rate.Samples(ActivityStartMs);
        int stride = _rate.Samples(ActivityStrideMs);
        features[(int)CandidateFeature.ShareOfActivityBefore] =
            IntMath.Share(strength, Curvature(mark - start, -stride, SideSteps) / ActivityDivisor);
        features[(int)CandidateFeature.ShareOfActivityAfter] =
            IntMath.Share(strength, Curvature(mark + start, stride, SideSteps) / ActivityDivisor);

        start = _rate.Samples(BaselineStartMs);
        stride = _rate.Samples(BaselineStrideMs);
        int baseline =
            (Curvature(mark - start, -stride, SideSteps) + Curvature(mark + start, stride, SideSteps)) / BaselineDivisor;
        features[(int)CandidateFeature.QrsCurvatureShare] = IntMath.Share(QrsCurvature(mark, stride), 2 * baseline);
        features[(int)CandidateFeature.FineQrsCurvatureShare] =
            IntMath.Share(QrsCurvature(mark, _rate.Samples(BaselineStrideMs / 2)), baseline);
    }

    private void MeasureNoise(int strength)
    {
        int[] features = _features;
        Wearer wearer = _wearer;
        int dominantStrength = wearer.Templates.Dominant.Strength;
        features[(int)CandidateFeature.ShareOfRejected] = IntMath.Share(strength, wearer.RejectedStrength);
        features[(int)CandidateFeature.ShareOfNoise] = IntMath.Share(strength, NoiseWeight * wearer.Noise.Microvolts);
        features[(int)CandidateFeature.RejectedShareOfDominant] = IntMath.Share(wearer.RejectedStrength, dominantStrength);
        features[(int)CandidateFeature.WanderShareOfDominant] =
            IntMath.Share(WanderWeight * wearer.Noise.WanderMicrovolts, dominantStrength);
        features[(int)CandidateFeature.UnmatchedPermille] = wearer.UnmatchedPermille;
        features[(int)CandidateFeature.UncertainPermille] = wearer.Rr.UncertainPermille;
    }

    private void MeasureTiming(long index, BeatShape shape)
    {
        int[] features = _features;
        RrTracker rr = _wearer.Rr;
        _pacer.KeepSampling();
        int sinceBeatMs = rr.MsBetween(LikelyIndex, index);
        features[(int)CandidateFeature.PreviousCorrelation] = sinceBeatMs > SearchingMs ? PreviousCorrelation(shape) : 0;
        if (sinceBeatMs < BeatSelector.RefractoryMs)
        {
            sinceBeatMs = rr.MsBetween(_earlierLikelyIndex, index);
        }

        features[(int)CandidateFeature.SinceBeatIn4Ms] = sinceBeatMs / 4;
        features[(int)CandidateFeature.RrRatio] = IntMath.Share(sinceBeatMs, rr.MeanMs);
        features[(int)CandidateFeature.MeanRrIn4Ms] = rr.MeanMs / 4;
        features[(int)CandidateFeature.Irregularity] = rr.Irregularity;
        features[(int)CandidateFeature.GoodRrRatio] = IntMath.Share(sinceBeatMs, _wearer.GoodRrMs);
        features[(int)CandidateFeature.GoodIrregularity] = _wearer.GoodIrregularity;
        features[(int)CandidateFeature.SinceDominantRatio] =
            IntMath.Share(rr.MsBetween(_likelyDominantIndex, index), _wearer.GoodRrMs);
    }

    /// <summary>
    /// How much of a template's curvature a shape has within 24 ms of its mark, at their true sizes; 256 is all of it.
    /// Motion is too smooth to have much, however tall it is.
    /// </summary>
    private static int CurvatureGain(BeatShape shape, Template template)
    {
        int[] own = shape.Points;
        short[] other = template.Points;
        int product = 0;
        int energy = 1;
        for (int i = BeatShape.Centre - 2; i <= BeatShape.Centre + 2; i++)
        {
            int curvature = (2 * other[i]) - other[i - 1] - other[i + 1];
            product += curvature * ((2 * own[i]) - own[i - 1] - own[i + 1]);
            energy += curvature * curvature;
        }

        return (int)(256L * product / energy * shape.AmplitudeMicrovolts / (template.AmplitudeMicrovolts + 1));
    }

    /// <summary>
    /// With no beats to learn from, a shape that repeats is the best sign of a heart too fast to leave a baseline.
    /// </summary>
    private int PreviousCorrelation(BeatShape shape)
    {
        int correlation = _previousShape.CorrelationWith(shape);
        _previousShape.Forget();
        _previousShape.LearnShape(shape, _pacer);
        _pacer.KeepSampling();
        return correlation;
    }

    private int QrsCurvature(int mark, int stride) => Curvature(mark - (QrsSteps / 2 * stride), stride, QrsSteps);

    /// <summary>The summed second differences at so many points. They ignore wander, and most of a T wave.</summary>
    private int Curvature(int position, int stride, int steps)
    {
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        int value = signal[position & mask];
        int step = value - signal[(position - stride) & mask];
        int curvature = 0;
        _pacer.KeepSampling();
        for (; steps != 0; steps--)
        {
            position += stride;
            int nextStep = signal[position & mask] - value;
            curvature += nextStep > step ? nextStep - step : step - nextStep;
            value += nextStep;
            step = nextStep;
        }

        _pacer.KeepSampling();
        return curvature;
    }
}
