using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Formats.Captures;

/// <summary>Writes and reads the frames that a capture adds to the device's stream. docs/protocol.md specifies them.</summary>
internal static class CaptureFrames
{
    public const int FormatVersion = 1;

    private const int TimeLength = 10;
    private const int LargestOffsetMinutes = 14 * 60;
    private const long NoTime = -1;

    // 9999-01-01: far enough from the end of DateTimeOffset's range for any offset and duration.
    private const long LatestUnixMs = 253_370_764_800_000;

    private static ReadOnlySpan<byte> Magic => "NanoHolter"u8;

    /// <summary>Whether the start of a file holds frames. A logger's file may begin anywhere in the stream.</summary>
    public static bool Holds(ReadOnlySpan<byte> start)
    {
        // One frame's checksum can be right by chance, but not those of two.
        int frameCount = 0;
        var splitter = new FrameSplitter(_ => frameCount++);
        splitter.Add(start);
        splitter.Finish();
        return frameCount >= 2;
    }

    public static byte[] Header(DateTimeOffset? startTime)
    {
        FrameWriter frame = Begin(FrameType.CaptureHeader);
        foreach (byte letter in Magic)
        {
            frame.Put8(letter);
        }

        frame.Put16(FormatVersion);
        PutTime(frame, startTime);
        return frame.ToArray();
    }

    public static byte[] ClockMark(DateTimeOffset hostTime)
    {
        FrameWriter frame = Begin(FrameType.ClockMark);
        PutTime(frame, hostTime);
        return frame.ToArray();
    }

    public static byte[] End() => Begin(FrameType.CaptureEnd).ToArray();

    public static int? VersionOf(FrameReader header) =>
        header.PayloadLength >= Magic.Length + 2 ? header.Get16(Magic.Length) : null;

    public static DateTimeOffset? StartTimeOf(FrameReader header) => GetTime(header, Magic.Length + 2);

    public static DateTimeOffset? TimeOf(FrameReader mark) => GetTime(mark, 0);

    private static FrameWriter Begin(FrameType type)
    {
        var frame = new FrameWriter(Magic.Length + 2 + TimeLength, new NoPacer());
        frame.Begin(type, 0);
        return frame;
    }

    private static void PutTime(FrameWriter frame, DateTimeOffset? time)
    {
        long unixMs = time?.ToUnixTimeMilliseconds() ?? NoTime;
        frame.Put32((int)unixMs);
        frame.Put32((int)(unixMs >> 32));
        frame.Put16(time?.TotalOffsetMinutes ?? 0);
    }

    private static DateTimeOffset? GetTime(FrameReader frame, int at)
    {
        if (frame.PayloadLength < at + TimeLength)
        {
            return null;
        }

        long unixMs = (uint)frame.Get32(at) | ((long)frame.Get32(at + 4) << 32);
        int offsetMinutes = (short)frame.Get16(at + 8);
        return unixMs is >= 0 and < LatestUnixMs && Math.Abs(offsetMinutes) <= LargestOffsetMinutes
            ? DateTimeOffset.FromUnixTimeMilliseconds(unixMs).ToOffset(TimeSpan.FromMinutes(offsetMinutes))
            : null;
    }
}
