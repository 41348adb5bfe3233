using Holter.Board;
using NanoHolter.Monitor;

namespace Holter.Budget.Images;

/// <summary>
/// One of the two images. The ESP32 application and the libraries do not run on the virtual board, so their share of the heap
/// was measured in a 32-bit nanoCLR. It changes only with that application, or with the versions in its packages.config.
/// </summary>
internal sealed record FirmwareImage
{
    public static FirmwareImage Recorder { get; } = new()
    {
        Name = "recorder",
        BacklogEvents = BoardOptions.Recorder.BacklogEvents,
        FreeBytes = ImageHeap.RecorderFreeBytes,
        LibraryTableBytes = 11_148,
        LibraryObjectBytes = 4_524,
        ThreadBytes = 1_428,
        LibraryObjectAndThreadBytesBeforeMain = 2_928,
    };

    /// <summary>With a client, and with the backlog that it has in its smallest heap.</summary>
    public static FirmwareImage Bluetooth { get; } = new()
    {
        Name = "bluetooth",
        HasBle = true,
        BacklogEvents = ImageHeap.BluetoothBacklogEvents(ImageHeap.BluetoothBytes),
        FreeBytes = ImageHeap.BluetoothFreeBytes,
        LibraryTableBytes = 17_352,
        LibraryObjectBytes = 15_420,
        ThreadBytes = 2_808,
        LibraryObjectAndThreadBytesBeforeMain = 4_320,
    };

    public static IReadOnlyList<FirmwareImage> All { get; } = [Recorder, Bluetooth];

    public required string Name { get; init; }

    public bool HasBle { get; init; }

    public int BacklogEvents { get; init; }

    /// <summary>The room that it needs beyond all that is alive.</summary>
    public int FreeBytes { get; init; }

    public int LibraryTableBytes { get; init; }

    /// <summary>Objects, arrays and strings.</summary>
    public int LibraryObjectBytes { get; init; }

    /// <summary>The threads, and their frames at a collection.</summary>
    public int ThreadBytes { get; init; }

    public int LibraryObjectAndThreadBytesBeforeMain { get; init; }
}
