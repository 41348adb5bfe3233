using NanoHolter.Analysis.Labels;

namespace NanoHolter.Analysis.Rhythm.Atrial;

/// <summary>
/// The inputs of the S model that follow those of <see cref="LabelFeature"/>. A share compares the beat's interval with another
/// by <see cref="IntMath.Share"/>.
/// </summary>
internal enum PrematurityFeature
{
    /// <summary>Against the sinus interval, which a run of premature beats hardly moves.</summary>
    ShareOfHeldSinus = LabelFeature.Count,

    /// <summary>The mean distance of the sinus intervals from their mean, in thousandths of it.</summary>
    ScatterPermille,

    /// <summary>How early the beat is, in sixteenths of that scatter.</summary>
    PrematurityScore,

    /// <summary>Against the shortest of the recent intervals, which breathing reaches in every cycle.</summary>
    ShareOfShortest,

    /// <summary>Against the mean over a minute or so.</summary>
    ShareOfSlowMean,

    /// <summary>The first premature interval of a run against the one before it. An ectopic run begins abruptly.</summary>
    RunOnsetShare,

    /// <summary>The last interval against the one before it. Breathing shortens the intervals step by step.</summary>
    LastChangeShare,

    /// <summary>These three are as in <see cref="RrFeature"/>.</summary>
    SwingShare,
    PrematureShare,
    CompensatoryShare,

    /// <summary>Against the upper quartile of the last minute or so, which frequent ectopic beats do not lower.</summary>
    ShareOfUpperQuartile,

    Count,
}
