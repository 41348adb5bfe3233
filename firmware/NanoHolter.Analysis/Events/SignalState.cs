namespace NanoHolter.Analysis;

/// <summary>How far the signal can be trusted.</summary>
public enum SignalState
{
    /// <summary>Beats are clear.</summary>
    Good = 0,

    /// <summary>Beats are doubtful, or not yet known to be clear. This is the state at the start.</summary>
    Noisy = 1,

    /// <summary>There is no signal.</summary>
    Flat = 2,

    /// <summary>The input is at the end of its range.</summary>
    Saturated = 3,

    /// <summary>An electrode is off.</summary>
    LeadOff = 4,
}
