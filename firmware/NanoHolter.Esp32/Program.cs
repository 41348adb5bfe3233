using System;
using nanoFramework.Runtime.Native;
using NanoHolter.Monitor;
using NanoHolter.Monitor.Links;

namespace NanoHolter.Esp32;

internal static class Program
{
    private const int RebootDelayMs = 5000;

    // The project's HolterImage and HolterBoard properties define these symbols.
    public static void Main() => Run(
#if IMAGE_BLUETOOTH
        new BluetoothImage(),
#else
        new RecorderImage(),
#endif
#if BOARD_HEALTHYPI
        BoardProfile.HealthyPi4);
#else
        BoardProfile.DevKit);
#endif

    internal static void Run(Image image, BoardProfile board)
    {
        var platform = new Esp32Platform();
        ButtonAndLed? controls = null;
        try
        {
            int heapBytes = platform.CollectGarbage() + image.BytesBeforeMain;
            platform.Log("NanoHolter " + FirmwareVersion.Text + ", " + image.Name + " image, on " + board.Name + ": a heap of "
                + heapBytes + " bytes, " + image.NeededHeapBytes + " needed; " + platform.TimeInstruction()
                + " ns an instruction");
            if (heapBytes >= image.NeededHeapBytes)
            {
                controls = new ButtonAndLed(board);
                CreateMonitor(image, board, platform, controls, heapBytes).Run();
            }
        }
        catch (OutOfMemoryException)
        {
            // A restart would only run out again.
            controls?.SetLed(false);
        }
        catch (Exception failure)
        {
            // The runtime has no watchdog. The delay leaves time to deploy a mended program.
            controls?.SetLed(false);
            platform.Log("Restarting after " + failure.ToString());
            platform.Sleep(RebootDelayMs);
            Power.RebootDevice();
            return;
        }

        platform.Log("The heap is too small for the " + image.Name + " image. " + image.WhatWouldFit);
    }

    private static EcgMonitor CreateMonitor(
        Image image, BoardProfile board, Esp32Platform platform, ButtonAndLed controls, int heapBytes)
    {
        var bus = new Ads1292Bus(board);
        var uart = new UartLink(new Uart(board), Uart.BaudRate, platform) { StreamsWaveform = true };
        Link[] links = image.OpenLinks(uart, board, platform);
        var settings = new MonitorSettings
        {
            // Drawn after the radio, if any, is on, because its noise feeds the ESP32's random number generator.
            FirstRunId = new Random().Next(ushort.MaxValue),
            BacklogEvents = image.BacklogEvents(heapBytes),
            LacksHeapFor500Sps = heapBytes < image.NeededHeapBytes + ImageHeap.ExtraBytesAt500Sps,
            KeepsWaveformLongest = true,
            Controls = controls,
        };
        return new EcgMonitor(bus, platform, links, settings);
    }
}
