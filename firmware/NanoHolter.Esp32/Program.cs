using System;
using nanoFramework.Runtime.Native;
using NanoHolter.Monitor;
using NanoHolter.Monitor.Links;

namespace NanoHolter.Esp32;

internal static class Program
{
    private const int RebootDelayMs = 5000;

    // Choose your board here.
    public static void Main() => Run(BoardProfile.DevKit);

    internal static void Run(BoardProfile board)
    {
        var platform = new Esp32Platform();
        try
        {
            platform.Log("NanoHolter " + FirmwareVersion.Text + " on " + board.Name);
            var bus = new Ads1292Bus(board);
            Link[] links = OpenLinks(board, platform);

            // Drawn once the radio is on, which is what feeds the ESP32's random number generator.
            var settings = new MonitorSettings { FirstRunId = new Random().Next(ushort.MaxValue) };
            new EcgMonitor(bus, platform, links, settings).Run();
        }
        catch (Exception failure)
        {
            // The runtime has no watchdog. The delay leaves time to deploy a mended program.
            platform.Log("Restarting after " + failure.ToString());
            platform.Sleep(RebootDelayMs);
            Power.RebootDevice();
        }
    }

    private static Link[] OpenLinks(BoardProfile board, Esp32Platform platform)
    {
        if (board.UartTransmit == BoardProfile.NoPin)
        {
            return new Link[] { new BleRadio(board.Name).Link };
        }

        var uart = new UartLink(new Uart(board), Uart.BaudRate, platform);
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
