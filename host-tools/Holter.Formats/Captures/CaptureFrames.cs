using Holter.Signals;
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
    private const int NoDateBit = 1;
    private const int NoZoneBit = 2;

    // 9999-01-01: far enough from the end of DateTimeOffset's range for any offset and duration.
    private const long LatestUnixMs = 253_370_764_800_000;

    // Stands in for an unknown date. In any zone, its times are positive.
    private static readonly DateOnly AnyDate = new(1970, 1, 2);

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

    public static byte[] Header(ClockTime? startTime)
    {
        FrameWriter frame = Begin(FrameType.CaptureHeader);
        foreach (byte letter in Magic)
        {
            frame.Put8(letter);
        }

        frame.Put16(FormatVersion);
        DateOnly? date = startTime?.Date > AnyDate ? startTime.Date : null;
        PutTime(frame, startTime is null ? null : new(date ?? AnyDate, startTime.Time, startTime.UtcOffset ?? TimeSpan.Zero));
        if (startTime is not null && (date is null || startTime.UtcOffset is null))
        {
            frame.Put8((date is null ? NoDateBit : 0) | (startTime.UtcOffset is null ? NoZoneBit : 0));
        }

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

    public static ClockTime? StartTimeOf(FrameReader header)
    {
        int end = Magic.Length + 2 + TimeLength;
        int unknown = header.PayloadLength > end ? header.Get8(end) : 0;
        ClockTime? start = GetTime(header, Magic.Length + 2);
        return start is null ? null : start with
        {
            Date = (unknown & NoDateBit) == 0 ? start.Date : null,
            UtcOffset = (unknown & NoZoneBit) == 0 ? start.UtcOffset : null,
        };
    }

    public static DateTimeOffset? TimeOf(FrameReader mark) => GetTime(mark, 0);

    private static FrameWriter Begin(FrameType type)
    {
        var frame = new FrameWriter(Magic.Length + 2 + TimeLength + 1, new NoPacer());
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
