using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Links;

/// <summary>
/// The latest events that no link may lose, numbered from 0. A link that is down or slow reads them at its own pace.
/// This is the links' largest array, so a record has only three bytes for the type and the low bits of the sample index.
/// </summary>
internal sealed class Backlog
{
    /// <summary>A minute at 250 bpm, and a few other events.</summary>
    public const int Capacity = 256;

    /// <summary>Older events are forgotten, well before their index is ambiguous: 17 minutes at 500 SPS.</summary>
    public const int ReachSamples = 1 << (IndexBits - 2);

    private const int TypeBits = 3;
    private const int KeyLength = 3;
    private const int IndexBits = (8 * KeyLength) - TypeBits;
    private const int RecordLength = KeyLength + FrameWriter.SavedPayloadLength;

    /// <summary>The number of the oldest event held.</summary>
    public int First;

    /// <summary>The number that the next event will have.</summary>
    public int End;

    private readonly byte[] _records = new byte[Capacity * RecordLength];
    private long _newestIndex;

    /// <summary>Keeps the frame just written: a beat, or a rhythm, state, lead-off or gap frame.</summary>
    public void Add(FrameType type, long sampleIndex, FrameWriter frame, IPacer pacer)
    {
        while (First < End && (End - First == Capacity || !IsInReach(IndexAt(First % Capacity * RecordLength) - sampleIndex)))
        {
            First++;
            pacer.KeepSampling();
        }

        int at = End++ % Capacity * RecordLength;
        int key = ((int)sampleIndex << TypeBits) | (type - FrameType.Beat);
        _records[at] = (byte)key;
        _records[at + 1] = (byte)(key >> 8);
        _records[at + 2] = (byte)(key >> 16);
        frame.SavePayload(_records, at + KeyLength);
        _newestIndex = sampleIndex;
    }

    public void Restore(int number, FrameWriter frame)
    {
        int at = number % Capacity * RecordLength;
        frame.Restore(FrameType.Beat + (_records[at] & ((1 << TypeBits) - 1)), IndexAt(at), _records, at + KeyLength);
    }

    public void Clear() => First = End;

    private static bool IsInReach(long samples) => samples is > -ReachSamples and < ReachSamples;

    // The index nearest to the newest that has the stored low bits.
    private long IndexAt(int at)
    {
        int lowBits = (_records[at] | (_records[at + 1] << 8) | (_records[at + 2] << 16)) >> TypeBits;
        return _newestIndex + (((lowBits - (int)_newestIndex) << (32 - IndexBits)) >> (32 - IndexBits));
    }
}
