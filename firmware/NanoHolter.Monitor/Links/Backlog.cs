using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Links;

/// <summary>
/// The latest events that no link may lose, numbered from 0. A link that is down or slow reads them at its own pace.
/// </summary>
internal sealed class Backlog
{
    /// <summary>A minute at 240 bpm, and 16 other events.</summary>
    public const int Capacity = 256;

    private readonly byte[] _records = new byte[Capacity * FrameWriter.SavedLength];

    /// <summary>The number of the oldest event held.</summary>
    public int First;

    /// <summary>The number that the next event will have.</summary>
    public int End;

    public void Add(FrameWriter frame)
    {
        frame.Save(_records, End % Capacity * FrameWriter.SavedLength);
        if (++End - First > Capacity)
        {
            First++;
        }
    }

    public void Restore(int number, FrameWriter frame) => frame.Restore(_records, number % Capacity * FrameWriter.SavedLength);

    public void Clear() => First = End;
}
