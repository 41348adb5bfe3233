using System.Buffers;
using Holter.Signals;
using NanoHolter.Protocol;

namespace Holter.Formats.Captures;

/// <summary>
/// Writes a <c>.holter</c> capture. It only ever appends, and flushes each time, so whatever reached the disk can be read.
/// The stream stays the caller's to close.
/// </summary>
internal sealed class CaptureWriter
{
    private readonly Stream _output;
    private readonly FrameSplitter _splitter;
    private readonly ArrayBufferWriter<byte> _unwritten = new();
    private int? _describedRunId;

    public CaptureWriter(Stream output, ClockTime? startTime = null, bool isHeld = false)
    {
        (_output, IsHeld) = (output, isHeld);
        _splitter = new FrameSplitter(Keep);
        AppendTwice(CaptureFrames.Header(startTime));
        Flush();
    }

    /// <summary>While this is set, all that is written waits in memory, and the stream is not touched.</summary>
    public bool IsHeld { get; set; }

    /// <summary>
    /// Takes the device's bytes in pieces of any size. Whole frames are kept; the sequence numbers tell of the rest.
    /// </summary>
    public void Write(ReadOnlySpan<byte> deviceBytes)
    {
        _splitter.Add(deviceBytes);
        Flush();
    }

    /// <summary>
    /// Notes that the bytes so far had arrived by this time. The reader corrects the chip's clock from such marks.
    /// </summary>
    public void MarkTime(DateTimeOffset hostTime)
    {
        _unwritten.Write(CaptureFrames.ClockMark(hostTime));
        Flush();
    }

    /// <summary>Ends the file. A file without this end is read all the same, and reported as cut short.</summary>
    public void Finish()
    {
        _splitter.Finish();
        _unwritten.Write(CaptureFrames.End());
        Flush();
    }

    private void Keep(FrameReader frame)
    {
        if (frame.Type == FrameType.Description && frame.RunId != _describedRunId)
        {
            _describedRunId = frame.RunId;
            AppendTwice(FrameSplitter.BytesOf(frame));
        }
        else if (frame.Type < FrameType.CaptureHeader)
        {
            _unwritten.Write(FrameSplitter.BytesOf(frame));
        }
    }

    // What all later frames depend on must outlast a flipped bit.
    private void AppendTwice(byte[] frame)
    {
        _unwritten.Write(frame);
        _unwritten.Write(frame);
    }

    private void Flush()
    {
        if (IsHeld || _unwritten.WrittenCount == 0)
        {
            return;
        }

        try
        {
            _output.Write(_unwritten.WrittenSpan);
            _output.Flush();
        }
        finally
        {
            _unwritten.ResetWrittenCount();
        }
    }
}
