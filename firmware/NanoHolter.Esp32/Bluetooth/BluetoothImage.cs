using System;
using NanoHolter.Monitor;
using NanoHolter.Monitor.Links;

namespace NanoHolter.Esp32;

/// <summary>Adds BLE to the recorder's UART, with a backlog of hours. It needs a board with PSRAM.</summary>
internal sealed class BluetoothImage : Image
{
    public override string Name => "bluetooth";

    public override int NeededHeapBytes => ImageHeap.BluetoothBytes;

    public override int BytesBeforeMain => ImageHeap.BluetoothBytesBeforeMain;

    public override string WhatWouldFit =>
        "It needs PSRAM and the ESP32_BLE_REV3 runtime. Without PSRAM, use the recorder image on the ESP32_REV0 runtime.";

    public override int BacklogEvents(int heapBytes) => ImageHeap.BluetoothBacklogEvents(heapBytes);

    public override Link[] OpenLinks(UartLink uart, BoardProfile board, IPlatform platform)
    {
        try
        {
            return new Link[] { uart, new BleRadio(board.Name).Link };
        }
        catch (Exception failure)
        {
            platform.Log("Going on without BLE after " + failure.ToString());
            return new Link[] { uart };
        }
    }
}
