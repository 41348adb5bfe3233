using System;
using NanoHolter.Analysis;

namespace NanoHolter.Protocol;

/// <summary>
/// Finds the frames in a stream of bytes. Where a check fails it moves on by one byte, so damage costs only the frames hit.
/// </summary>
public sealed class FrameReader
{
    private readonly byte[] _bytes;
    private readonly IPacer _pacer;
    private int _start;
    private int _end;
    private int _frameLength;

    /// <summary>Allocates the buffer. A frame with a longer payload counts as damage.</summary>
    public FrameReader(int longestPayload, IPacer pacer)
    {
        _bytes = new byte[FrameLayout.OverheadLength + longestPayload];
        _pacer = pacer;
    }

    /// <summary>The type of the current frame, which may be one that this version does not name.</summary>
    public FrameType Type => (FrameType)_bytes[_start + FrameLayout.TypeOffset];

    /// <summary>The run that the current frame belongs to.</summary>
    internal int RunId => Word(_start + FrameLayout.RunOffset);

    /// <summary>The low 32 bits of the current frame's sample index.</summary>
    internal uint SampleIndex => (uint)Get32(FrameLayout.IndexOffset - FrameLayout.HeaderLength);

    /// <summary>The current frame's sequence number.</summary>
    public int Sequence => Get16(PayloadLength);

    /// <summary>The length of the current frame's payload.</summary>
    internal int PayloadLength => _frameLength - FrameLayout.OverheadLength;

    /// <summary>How many bytes so far were part of no valid frame.</summary>
    internal long SkippedBytes { get; private set; }

    /// <summary>
    /// Takes as many bytes as there is room for, and returns their count. To make room, call <see cref="Next"/> until it
    /// fails.
    /// </summary>
    public int Add(byte[] source, int offset, int count)
    {
        _start += _frameLength;
        _frameLength = 0;
        _end -= _start;
        Array.Copy(_bytes, _start, _bytes, 0, _end);
        _start = 0;

        int taken = count < _bytes.Length - _end ? count : _bytes.Length - _end;
        Array.Copy(source, offset, _bytes, _end, taken);
        _end += taken;
        return taken;
    }

    /// <summary>Moves to the next valid frame, if the bytes so far hold one.</summary>
    /// <param name="inputHasEnded">True where the rest of an unfinished frame will never come.</param>
    public bool Next(bool inputHasEnded)
    {
        _start += _frameLength;
        _frameLength = 0;
        for (; _start < _end; _start++, SkippedBytes++)
        {
            _pacer.KeepSampling();
            int length = ClaimedLength();
            if (length > _end - _start)
            {
                if (!inputHasEnded)
                {
                    return false;
                }
            }
            else if (length > 0 && HasValidCrc(length))
            {
                _frameLength = length;
                return true;
            }
        }

        return false;
    }

    /// <summary>Copies the whole current frame, and returns its length.</summary>
    internal int CopyTo(byte[] target, int offset)
    {
        Array.Copy(_bytes, _start, target, offset, _frameLength);
        return _frameLength;
    }

    internal int Get8(int payloadOffset) => _bytes[_start + FrameLayout.HeaderLength + payloadOffset];

    internal int Get16(int payloadOffset) => Word(_start + FrameLayout.HeaderLength + payloadOffset);

    internal int Get32(int payloadOffset) => Get16(payloadOffset) | (Get16(payloadOffset + 2) << 16);

    private int Word(int at) => _bytes[at] | (_bytes[at + 1] << 8);

    // The length of the frame that seems to begin here, or 0 where none can.
    private int ClaimedLength()
    {
        if (_bytes[_start] != FrameLayout.Sync)
        {
            return 0;
        }

        if (_end - _start <= FrameLayout.LengthOffset)
        {
            return FrameLayout.OverheadLength;
        }

        int length = FrameLayout.OverheadLength + _bytes[_start + FrameLayout.LengthOffset];
        return _bytes[_start + 1] == FrameLayout.Version && length <= _bytes.Length ? length : 0;
    }

    private bool HasValidCrc(int length)
    {
        int crcAt = _start + length - FrameLayout.CrcLength;
        uint crc = ~Crc32.Add(Crc32.Initial, _bytes, _start + FrameLayout.LengthOffset, crcAt, _pacer);
        _pacer.KeepSampling();
        return (int)crc == (Word(crcAt) | (Word(crcAt + 2) << 16));
    }
}
