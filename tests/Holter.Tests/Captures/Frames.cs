using Holter.Formats.Captures;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Tests.Captures;

internal static class Frames
{
    public static List<byte[]> Split(IEnumerable<byte> stream)
    {
        var frames = new List<byte[]>();
        new FrameSplitter(frame => frames.Add(FrameSplitter.BytesOf(frame))).Add([.. stream]);
        return frames;
    }

    public static FrameType TypeOf(byte[] frame) => (FrameType)frame[FrameLayout.TypeOffset];

    /// <summary>A frame with a valid CRC around any content.</summary>
    public static byte[] Make(FrameType type, long index, int sequence, byte[] payload, int runId = 0x1234)
    {
        var frame = new FrameWriter(FrameLayout.LongestPayload, new NoPacer());
        frame.SetRun(runId);
        frame.Begin(type, index);
        Array.ForEach(payload, value => frame.Put8(value));
        return frame.ToArray(sequence);
    }

    /// <summary>All of an event as text, since records compare arrays and classes by reference.</summary>
    public static string Text(this StreamEvent decoded) => decoded switch
    {
        SamplesEvent block => $"{block} {string.Join(',', block.Millivolts)}",
        StatusEvent status => $"{status.Seconds} {System.Text.Json.JsonSerializer.Serialize(status.Status)}",
        _ => decoded.ToString(),
    };

    public static Capture CaptureOf(byte[] file) => new("test.holter", () => new MemoryStream(file));

    public static byte[] Captured(IEnumerable<byte> stream, DateTimeOffset? startTime = null)
    {
        var file = new MemoryStream();
        var writer = new CaptureWriter(file, startTime);
        writer.Write([.. stream]);
        writer.Finish();
        return file.ToArray();
    }
}
