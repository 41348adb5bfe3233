namespace NanoHolter.Protocol;

/// <summary>Rhythm, signal state, lead-off, gap and reply frames share one payload: an 8-bit code and a 24-bit value.</summary>
public static class EventFrames
{
    /// <summary>The largest value that fits.</summary>
    public const int LargestValue = 0xFFFFFF;

    /// <summary>Writes an event. A value beyond <see cref="LargestValue"/> is capped.</summary>
    public static void Write(FrameWriter frame, FrameType type, long sampleIndex, int code, int value)
    {
        frame.Begin(type, sampleIndex);
        frame.Put32(code | ((value < LargestValue ? value : LargestValue) << 8));
    }

    /// <summary>Reads an event, and returns false for a payload that is too short.</summary>
    internal static bool Read(FrameReader frame, out int code, out int value)
    {
        bool isWhole = frame.PayloadLength >= 4;
        int word = isWhole ? frame.Get32(0) : 0;
        code = (byte)word;
        value = (word >> 8) & LargestValue;
        return isWhole;
    }
}
