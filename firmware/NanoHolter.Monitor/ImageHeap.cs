using NanoHolter.Monitor.Links;

namespace NanoHolter.Monitor;

/// <summary>
/// The managed heap that each firmware image needs at 250 SPS, the runtime's own tables included.
/// `holter budget --image` works the sizes out, and a test holds these to them.
/// </summary>
internal static class ImageHeap
{
    public const int RecorderBytes = 70_000;
    public const int BluetoothBytes = 101_000;

    /// <summary>What either image needs on top of that at 500 SPS, for the analysis's longer buffers.</summary>
    public const int ExtraBytesAt500Sps = 2_500;

    // The runtime tells only the free heap. These add what its tables and the static fields have taken when Main begins.
    public const int RecorderBytesBeforeMain = 32_600;
    public const int BluetoothBytesBeforeMain = 40_200;

    // The part of each heap that must stay free: the frame cache, and the garbage of the busiest second.
    public const int RecorderFreeBytes = GarbageSchedule.FrameCacheBytes + 2_500;
    public const int BluetoothFreeBytes = GarbageSchedule.FrameCacheBytes + 11_500;

    /// <summary>A UART is never away, so the recorder's backlog only has to outlast a full queue.</summary>
    public const int RecorderBacklogEvents = 32;

    /// <summary>The usual backlog, and half of the heap that is to spare.</summary>
    public static int BluetoothBacklogEvents(int heapBytes)
    {
        int events = Backlog.UsualCapacity + ((heapBytes - BluetoothBytes) / 2 / Backlog.SlotBytes);
        return events < Backlog.LargestCapacity ? events : Backlog.LargestCapacity;
    }
}
