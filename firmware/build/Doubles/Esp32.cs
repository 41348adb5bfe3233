using Doubles;

namespace nanoFramework.Hardware.Esp32;

internal enum DeviceFunction
{
    SPI1_MOSI,
    SPI1_MISO,
    SPI1_CLOCK,
    COM2_TX,
    COM2_RX,
}

internal static class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value) => Wiring.Bench.SetPinFunction(pin, value);
}

internal static class HighResTimer
{
    public static ulong GetCurrent() => (ulong)Wiring.Bench.ReadTimer();
}
