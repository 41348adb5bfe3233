namespace NanoHolter.Analysis.Rhythm.Atrial;

/// <summary>
/// The inputs of the model that finds atrial fibrillation from RR intervals. From <see cref="SmallChange"/> on, each is a
/// running mean in thousandths: of a share, or of a difference relative to the mean interval and to a cap.
/// </summary>
internal enum RrFeature
{
    /// <summary>How many intervals the means rest on.</summary>
    Intervals,

    MeanRrIn2Ms,

    /// <summary>The successive difference, under three caps. The lowest, like a median, ignores ectopic beats.</summary>
    SmallChange,
    MediumChange,
    LargeChange,

    /// <summary>The second difference, which the smooth swing of breathing keeps small.</summary>
    SecondDifference,

    /// <summary>The change in the sum of two intervals, which a premature beat and its pause keep small.</summary>
    PairSumChange,

    /// <summary>The distance to the nearest of the last four intervals, which bigeminy and trigeminy keep small.</summary>
    NearestInterval,

    /// <summary>The distance from the last two intervals to the nearest earlier two, as in sample entropy.</summary>
    NearestPair,

    /// <summary>The share of the earlier intervals that are nearly the same as this one.</summary>
    CloseShare,

    TurningPointShare,

    /// <summary>The share of intervals that differ more from the second last than from the last, as in a swing.</summary>
    SwingShare,

    /// <summary>The share of intervals that are much shorter than the one before.</summary>
    PrematureShare,

    /// <summary>The share of intervals that follow a premature one, and are at least as long as the one before that.</summary>
    CompensatoryShare,

    AboveMeanShare,
}
