using System;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Links;

/// <summary>
/// The latest frames that no link may lose, in a ring of slots that are numbered from 0. A link that is down or slow reads
/// them at its own speed. A slot holds a frame's type and eight bytes: its sample index and four of payload. A longer frame
/// goes on in further slots, which have no type. Bytes that fill no whole slot, such as a beat's delay, are not kept.
/// </summary>
internal sealed class Backlog
{
    /// <summary>A minute at 250 bpm, and a few other events.</summary>
    public const int UsualCapacity = 256;

    public const int SmallestCapacity = 16;

    /// <summary>nanoFramework's largest array has about 786,000 bytes.</summary>
    public const int LargestCapacity = 80_000;

    public const int SlotBytes = 1 + DataBytes;

    private const int DataBytes = 8;
    private const byte NoType = 0;

    /// <summary>The number of the oldest slot held.</summary>
    public int First;

    /// <summary>The number that the next slot will have.</summary>
    public int End;

    private readonly byte[] _slots;
    private readonly int _capacity;

    public Backlog(int capacity)
    {
        if (capacity is < SmallestCapacity or > LargestCapacity)
        {
            throw new ArgumentOutOfRangeException(nameof(capacity), "The backlog must hold 16 to 80,000 events.");
        }

        _capacity = capacity;
        _slots = new byte[capacity * SlotBytes];
    }

    /// <summary>Keeps the frame just written.</summary>
    public void Add(FrameWriter frame)
    {
        byte type = frame.Bytes[FrameLayout.TypeOffset];
        for (int from = FrameLayout.IndexOffset; from + DataBytes <= frame.End; from += DataBytes)
        {
            int at = End++ % _capacity * SlotBytes;
            _slots[at] = type;
            Array.Copy(frame.Bytes, from, _slots, at + 1, DataBytes);
            type = NoType;
        }

        // Where the head of a frame has been overwritten, the rest of it goes too.
        while (End - First > _capacity || _slots[First % _capacity * SlotBytes] == NoType)
        {
            First++;
        }
    }

    /// <summary>Writes the frame that begins at a slot again, and returns the slot after it.</summary>
    public int Restore(int slot, FrameWriter frame)
    {
        frame.Begin((FrameType)_slots[slot % _capacity * SlotBytes], 0);
        frame.End = FrameLayout.IndexOffset;
        do
        {
            Array.Copy(_slots, (slot % _capacity * SlotBytes) + 1, frame.Bytes, frame.End, DataBytes);
            frame.End += DataBytes;
        }
        while (++slot != End && _slots[slot % _capacity * SlotBytes] == NoType);

        return slot;
    }

    public void Clear() => First = End;
}
