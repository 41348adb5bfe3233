using System;
using NanoHolter.Analysis;

namespace NanoHolter.Protocol;

/// <summary>
/// Builds one frame at a time. The sequence number comes last, so a frame is encoded and checksummed once
/// and then finished cheaply for each link.
/// </summary>
public sealed class FrameWriter
{
    /// <summary>How many bytes <see cref="SavePayload"/> keeps.</summary>
    public const int SavedPayloadLength = 4;

    internal readonly byte[] Bytes;
    internal readonly IPacer Pacer;

    /// <summary>Where the payload written so far ends.</summary>
    internal int End;

    private uint _crcOfBody;
    private bool _hasCrcOfBody;

    /// <summary>Allocates the buffer.</summary>
    public FrameWriter(int longestPayload, IPacer pacer)
    {
        Pacer = pacer;
        Bytes = new byte[FrameLayout.OverheadLength + longestPayload];
        Bytes[0] = FrameLayout.Sync;
        Bytes[1] = FrameLayout.Version;
    }

    /// <summary>The length of the whole frame.</summary>
    public int Length => End + FrameLayout.SequenceLength + FrameLayout.CrcLength;

    /// <summary>Sets the run of all frames from now on. Only the low 16 bits count.</summary>
    public void SetRun(int runId)
    {
        Bytes[FrameLayout.RunOffset] = (byte)runId;
        Bytes[FrameLayout.RunOffset + 1] = (byte)(runId >> 8);
    }

    /// <summary>Copies the finished frame, which takes <see cref="Length"/> bytes.</summary>
    public void CopyTo(byte[] target, int offset, int sequence)
    {
        byte[] bytes = Bytes;
        int end = End;
        if (!_hasCrcOfBody)
        {
            bytes[FrameLayout.LengthOffset] = (byte)(end - FrameLayout.HeaderLength);
            _crcOfBody = Crc32.Add(Crc32.Initial, bytes, FrameLayout.LengthOffset, end, Pacer);
            _hasCrcOfBody = true;
        }

        Pacer.KeepSampling();
        bytes[end] = (byte)sequence;
        bytes[end + 1] = (byte)(sequence >> 8);
        uint crc = ~Crc32.Add(_crcOfBody, bytes, end, end + FrameLayout.SequenceLength, Pacer);
        bytes[end + 2] = (byte)crc;
        bytes[end + 3] = (byte)(crc >> 8);
        bytes[end + 4] = (byte)(crc >> 16);
        bytes[end + 5] = (byte)(crc >> 24);
        Array.Copy(bytes, 0, target, offset, end + FrameLayout.SequenceLength + FrameLayout.CrcLength);
    }

    /// <summary>Copies the payload of a rhythm, state, lead-off or gap frame, or that of a beat without its delay.</summary>
    public void SavePayload(byte[] store, int offset) =>
        Array.Copy(Bytes, FrameLayout.HeaderLength, store, offset, SavedPayloadLength);

    /// <summary>Makes a frame again around what <see cref="SavePayload"/> kept.</summary>
    public void Restore(FrameType type, long sampleIndex, byte[] store, int offset)
    {
        Begin(type, sampleIndex);
        Array.Copy(store, offset, Bytes, FrameLayout.HeaderLength, SavedPayloadLength);
        End += SavedPayloadLength;
    }

    internal void Begin(FrameType type, long sampleIndex)
    {
        Pacer.KeepSampling();
        _hasCrcOfBody = false;
        Bytes[FrameLayout.TypeOffset] = (byte)type;
        End = FrameLayout.IndexOffset;
        Put32((int)sampleIndex);
    }

    internal void Put8(int value) => Bytes[End++] = (byte)value;

    internal void Put16(int value)
    {
        int end = End;
        Bytes[end] = (byte)value;
        Bytes[end + 1] = (byte)(value >> 8);
        End = end + 2;
    }

    /// <summary>Writes a count that stops at 65,535 and does not wrap.</summary>
    internal void PutCapped16(int count) => Put16(count < ushort.MaxValue ? count : ushort.MaxValue);

    internal void Put32(int value)
    {
        byte[] bytes = Bytes;
        int end = End;
        bytes[end] = (byte)value;
        bytes[end + 1] = (byte)(value >> 8);
        bytes[end + 2] = (byte)(value >> 16);
        bytes[end + 3] = (byte)(value >> 24);
        End = end + 4;
    }
}
