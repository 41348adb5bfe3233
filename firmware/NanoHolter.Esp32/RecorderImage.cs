using NanoHolter.Monitor;
using NanoHolter.Monitor.Links;

namespace NanoHolter.Esp32;

/// <summary>Streams to a serial logger or a computer, and fits a board without PSRAM.</summary>
internal sealed class RecorderImage : Image
{
    public override string Name => "recorder";

    public override int NeededHeapBytes => ImageHeap.RecorderBytes;

    public override int BytesBeforeMain => ImageHeap.RecorderBytesBeforeMain;

    public override string WhatWouldFit =>
        "Run the recorder image on the ESP32_REV0 runtime, which has no Bluetooth stack, or with PSRAM on ESP32_BLE_REV3.";

    public override int BacklogEvents(int heapBytes) => ImageHeap.RecorderBacklogEvents;

    public override Link[] OpenLinks(UartLink uart, BoardProfile board, IPlatform platform) => new Link[] { uart };
}
