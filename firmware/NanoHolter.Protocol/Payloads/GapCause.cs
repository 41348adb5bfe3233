namespace NanoHolter.Protocol;

/// <summary>Why samples are missing.</summary>
public enum GapCause
{
    /// <summary>The loop read the chip too late.</summary>
    Stall = 0,

    /// <summary>The chip's frames failed their checks.</summary>
    BadData = 1,

    /// <summary>The chip fell silent or lost its configuration, and was restarted.</summary>
    ChipRestart = 2,

    /// <summary>The chip was measuring its test signal.</summary>
    SelfTest = 3,

    /// <summary>A command had stopped the sampling.</summary>
    Stopped = 4,

    /// <summary>An electrode lost contact, too briefly to count as off.</summary>
    LeadOff = 5,
}
