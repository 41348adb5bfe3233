using NanoHolter.Monitor.Links;

namespace NanoHolter.Monitor;

/// <summary>The managed heap that each firmware image needs, the runtime's own tables included.</summary>
internal static class ImageHeap
{
    public const int RecorderBytes = 60_000;
    public const int BluetoothBytes = 84_000;

    // The runtime tells only the free heap. These add what its tables and the static fields have taken when Main begins.
    public const int RecorderBytesBeforeMain = 27_000;
    public const int BluetoothBytesBeforeMain = 33_000;

    /// <summary>A UART is never away, so the recorder's backlog only has to outlast a full queue.</summary>
    public const int RecorderBacklogEvents = 32;

    /// <summary>The usual backlog, and half of the heap that is to spare.</summary>
    public static int BluetoothBacklogEvents(int heapBytes)
    {
        int events = Backlog.UsualCapacity + ((heapBytes - BluetoothBytes) / 2 / Backlog.SlotBytes);
        return events < Backlog.LargestCapacity ? events : Backlog.LargestCapacity;
    }
}
