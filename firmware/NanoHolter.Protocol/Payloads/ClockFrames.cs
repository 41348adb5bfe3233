namespace NanoHolter.Protocol;

/// <summary>A clock frame pairs a sample with the time at which it was taken, by the processor's crystal.</summary>
internal static class ClockFrames
{
    private const int PayloadLength = 8;

    public static void Write(FrameWriter frame, long sampleIndex, long microsecondsSincePowerOn)
    {
        frame.Begin(FrameType.Clock, sampleIndex);
        frame.Put32((int)microsecondsSincePowerOn);
        frame.Put32((int)(microsecondsSincePowerOn >> 32));
    }

    /// <summary>Returns false for a payload that is too short.</summary>
    public static bool Read(FrameReader frame, out long microsecondsSincePowerOn)
    {
        bool isWhole = frame.PayloadLength >= PayloadLength;
        microsecondsSincePowerOn = isWhole ? (uint)frame.Get32(0) | ((long)frame.Get32(4) << 32) : 0;
        return isWhole;
    }
}
