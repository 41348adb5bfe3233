using Holter.Budget.Counting;

namespace Holter.Budget.Images;

/// <summary>The managed heap that a whole image takes on a board.</summary>
/// <param name="BytesBeforeMain">How much is alive when Main begins, which the firmware cannot ask the runtime.</param>
internal sealed record ImageFootprint(string Name, HeapPart[] LiveParts, int FreeBytes, int BytesBeforeMain)
{
    public int LiveBytes => LiveParts.Sum(part => part.Bytes);

    /// <summary>The smallest heap in which the loop, and not the runtime, chooses when to collect.</summary>
    public int HeapBytes => LiveBytes + FreeBytes;

    public static ImageFootprint Of(FirmwareImage image, int firmwareTableBytes, HeapCensus census) => new(
        image.Name,
        [
            new("Firmware tables", firmwareTableBytes),
            new("Firmware arrays", census.ArrayBytes),
            new("Firmware objects", census.ObjectBytes),
            new("Library tables", image.LibraryTableBytes),
            new("Library objects and arrays", image.LibraryObjectBytes),
            new("Threads and their frames", image.ThreadBytes),
        ],
        image.FreeBytes,
        firmwareTableBytes + census.BytesHeldByStatics + image.LibraryTableBytes + image.LibraryObjectAndThreadBytesBeforeMain);
}

internal sealed record HeapPart(string Part, int Bytes);
