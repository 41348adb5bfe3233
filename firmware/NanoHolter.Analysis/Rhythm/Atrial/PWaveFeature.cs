namespace NanoHolter.Analysis.Rhythm.Atrial;

/// <summary>The inputs of the model that weighs P waves against the intervals. Shares are running means in thousandths.</summary>
internal enum PWaveFeature
{
    /// <summary>The log-odds of fibrillation from the intervals alone, in sixty-fourths.</summary>
    RrMargin,

    /// <summary>The share of beats with a P wave.</summary>
    PWaveShare,

    /// <summary>The share of pairs of recent beats whose P waves lie at nearly the same time before R.</summary>
    SamePrShare,

    /// <summary>The share of beats left out as noisy or beside a V beat. Noise hides P waves and feigns beats.</summary>
    LeftOutShare,

    /// <summary>As in <see cref="Labels.LabelFeature"/>. Fibrillatory waves raise it a little, and noise a lot.</summary>
    PWaveChange,
}
