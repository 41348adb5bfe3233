namespace NanoHolter.Monitor;

/// <summary>The version of this firmware.</summary>
public static class FirmwareVersion
{
    /// <summary>As people read it.</summary>
    public const string Text = "0.1.0";

    /// <summary>As frames carry it: major, minor and patch in one byte each.</summary>
    internal const int Packed = 0x00_01_00;
}
