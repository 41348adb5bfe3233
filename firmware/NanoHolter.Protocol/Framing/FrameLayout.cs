namespace NanoHolter.Protocol;

/// <summary>Where the parts of a frame lie. docs/protocol.md is the specification.</summary>
public static class FrameLayout
{
    /// <summary>The longest payload of a command, present or future.</summary>
    public const int LongestCommandPayload = 16;

    /// <summary>The bytes of a frame other than its payload.</summary>
    internal const int OverheadLength = HeaderLength + SequenceLength + CrcLength;

    /// <summary>The longest payload of any frame, present or future.</summary>
    internal const int LongestPayload = 255;

    internal const byte Sync = 0xA5;
    internal const byte Version = 1;
    internal const int LengthOffset = 2;
    internal const int RunOffset = 3;
    internal const int TypeOffset = 5;
    internal const int IndexOffset = 6;
    internal const int HeaderLength = 10;
    internal const int SequenceLength = 2;
    internal const int CrcLength = 4;
}
