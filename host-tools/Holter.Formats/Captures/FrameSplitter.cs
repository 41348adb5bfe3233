using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Formats.Captures;

/// <summary>Feeds spans of any size to the firmware's frame reader, and shows each valid frame to a callback.</summary>
internal sealed class FrameSplitter(Action<FrameReader> frameFound)
{
    private readonly FrameReader _reader = new(FrameLayout.LongestPayload, new NoPacer());
    private readonly byte[] _chunk = new byte[FrameLayout.LongestPayload];
    private long? _skippedBeforeFirstFrame;

    public long SkippedBytes => _reader.SkippedBytes;

    /// <summary>Leaves out what came before the first frame and after the last.</summary>
    public long SkippedBetweenFrames { get; private set; }

    public static byte[] BytesOf(FrameReader frame)
    {
        byte[] bytes = new byte[FrameLayout.OverheadLength + frame.PayloadLength];
        frame.CopyTo(bytes, 0);
        return bytes;
    }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int count = Math.Min(bytes.Length, _chunk.Length);
            bytes[..count].CopyTo(_chunk);
            bytes = bytes[_reader.Add(_chunk, 0, count)..];
            Drain(inputHasEnded: false);
        }
    }

    public void Finish() => Drain(inputHasEnded: true);

    private void Drain(bool inputHasEnded)
    {
        while (_reader.Next(inputHasEnded))
        {
            SkippedBetweenFrames = SkippedBytes - (_skippedBeforeFirstFrame ??= SkippedBytes);
            frameFound(_reader);
        }
    }
}
