namespace NanoHolter.Analysis.Detection;

/// <summary>
/// The inputs of the review model, which sees a doubtful candidate between the beat before it and the likely next.
/// </summary>
internal enum ReviewFeature
{
    Margin,
    Correlation,
    ShareOfDominant,
    ShareOfNext,
    LastMargin,
    NextMargin,
    RivalMargin,
    BetterTimedMargin,
    BeforeIn4Ms,
    AfterIn4Ms,
    RrRatioBefore,
    RrRatioAfter,
    RrRatioWithout,
    ShareOfLastInterval,
    RrDeviation,
    Irregularity,
    UncertainPermille,

    NextDominantCorrelation,
    GoodRrRatio,
    GoodRrRatioWithout,
    GoodIrregularity,
    RejectedShareOfDominant,
    UnmatchedPermille,

    Count,
}
