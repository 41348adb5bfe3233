namespace NanoHolter.Analysis.Ventricular;

/// <summary>
/// The inputs of the tachyarrhythmia model: a <see cref="WaveformSummary"/>, and what the beats were doing meanwhile.
/// "Share" is <see cref="IntMath.Share"/>; other ratios are in thousandths.
/// </summary>
internal enum TachyarrhythmiaFeature
{
    AmplitudeIn4Microvolts,
    SlopeShare,
    SlopeFormFactor,
    MeanOverPeakSlope,
    Turns,
    Cycles,
    PeriodMs,
    LongestCycleMs,
    CycleJitter,
    SlopePerCycle,
    Leakage,
    Residual,

    LastLeakage,
    ShareOfDominant,
    DominantSpreadMs,
    NormalBeats,
    SinceDominantIn4Ms,
    SinceEarlierDominantIn4Ms,
    CandidateSpreadInSixteenthMs,

    Count,
}
