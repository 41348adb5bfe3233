namespace NanoHolter.Analysis.Detection;

/// <summary>
/// The inputs of the candidate model. The first eleven are the morphological features of Yoshida et al. 2026, over 48 ms
/// of the scaled shape, turned so that the mark is a crest. "Share" is <see cref="IntMath.Share"/> of the candidate's own value.
/// </summary>
internal enum CandidateFeature
{
    Mean,
    Deviation,
    Asymmetry,
    Prominence,
    Slope,
    Curvature,
    Trend,
    Roughness,
    Amplitude,
    Maximum,
    Minimum,

    SpreadMs,
    Steepness,
    DominantCorrelation,
    NearestCorrelation,
    PreviousCorrelation,
    CoreResidual,
    DominantConsistency,
    ShareOfDominant,
    ShareOfRecent,
    ShareOfLastBeat,
    ShareOfRejected,
    ShareOfPrevious,
    ShareOfNext,
    ShareOfActivityBefore,
    ShareOfActivityAfter,
    ShareOfNoise,
    SinceBeatIn4Ms,
    RrRatio,
    MeanRrIn4Ms,
    Irregularity,
    UncertainPermille,

    CurvatureGain,
    ShareOfEctopic,
    NextShareOfDominant,
    RejectedShareOfDominant,
    WanderShareOfDominant,
    UnmatchedPermille,
    GoodRrRatio,
    GoodIrregularity,
    SinceDominantRatio,
    QrsCurvatureShare,
    FineQrsCurvatureShare,
    AmplitudeShareOfDominant,
    ShareOfNearest,

    Count,
}
