namespace NanoHolter.Analysis;

/// <summary>The class of a beat.</summary>
public enum BeatLabel
{
    /// <summary>N: the wearer's dominant beat, bundle-branch block and paced beats included.</summary>
    Normal = 0,

    /// <summary>V: a ventricular ectopic beat.</summary>
    Ventricular = 1,

    /// <summary>S: premature and narrow.</summary>
    Supraventricular = 2,
}
