namespace NanoHolter.Analysis.Detection;

/// <summary>
/// The inputs of the review model, which sees a doubtful candidate between the beat before it and the likely next.
/// </summary>
internal enum ReviewFeature
{
    Margin,
    Likeness,
    ShareOfUsual,
    ShareOfNext,
    LastMargin,
    NextMargin,
    RivalMargin,
    BetterTimedMargin,
    BeforeIn4Ms,
    AfterIn4Ms,
    TimelinessBefore,
    TimelinessAfter,
    TimelinessWithout,
    ShareOfLastInterval,
    Misfit,
    Irregularity,
    Doubt,
}
