using System.Device.Spi;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using nanoFramework.Hardware.Esp32;

namespace Doubles;

/// <summary>What lies behind the doubles in this folder, in place of the libraries' native code.</summary>
internal interface IBench
{
    int BytesToRead { get; }

    int ReceivedBytesThreshold { get; set; }

    long ReadTimer();

    void SetPinFunction(int pin, DeviceFunction function);

    void WritePin(int pin, bool isHigh);

    bool ReadPin(int pin);

    void PullUp(int pin);

    long CountFallingEdges(int pin, int filterNanoseconds);

    void Transfer(SpiConnectionSettings settings, ushort[] writeBuffer, ushort[] readBuffer);

    void OpenPort(string name, int baudRate);

    void WritePort(byte[] bytes, int offset, int count);

    void ReadPort(byte[] bytes, int offset, int count);

    bool StartAdvertising(GattLocalService service);

    bool Notify(GattLocalCharacteristic characteristic, byte[] bytes);

    uint CollectGarbage(bool compactHeap);

    void Reboot();
}

internal static class Wiring
{
    /// <summary>A test sets it before it starts the application.</summary>
    public static IBench Bench { get; set; } = null!;
}
