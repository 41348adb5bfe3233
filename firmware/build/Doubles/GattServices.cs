// The real library has no nullable annotations.
#nullable disable

using System;
using Doubles;

namespace nanoFramework.Device.Bluetooth.GenericAttributeProfile;

internal enum GattSessionStatus
{
    Closed = 0,
    Active = 1,
}

internal enum GattServiceProviderAdvertisementStatus
{
    Created = 0,
    Started = 2,
    StartedWithoutAllAdvertisementData = 4,
}

internal sealed class GattSession
{
    public delegate void StatusEventHandler(object sender, GattSessionStatusChangedEventArgs args);

    public event StatusEventHandler SessionStatusChanged;

    public event EventHandler MaxPduSizeChanged;

    /// <summary>As in the library, it is 0 until negotiated, and keeps its value after the client has gone.</summary>
    public ushort MaxMtuSize { get; private set; }

    internal void ChangeStatus(GattSessionStatus status) =>
        SessionStatusChanged?.Invoke(this, new GattSessionStatusChangedEventArgs { Status = status });

    internal void ChangeMtu(int mtu)
    {
        MaxMtuSize = (ushort)mtu;
        MaxPduSizeChanged?.Invoke(this, EventArgs.Empty);
    }
}

internal sealed class GattSessionStatusChangedEventArgs
{
    public GattSessionStatus Status { get; internal set; }
}

internal sealed class GattServiceProvider
{
    public GattLocalService Service { get; private set; }

    public GattServiceProviderAdvertisementStatus AdvertisementStatus { get; private set; }

    public static GattServiceProviderResult Create(Guid serviceUuid) =>
        new() { ServiceProvider = new GattServiceProvider { Service = new GattLocalService { Uuid = serviceUuid } } };

    public void StartAdvertising() => AdvertisementStatus = Wiring.Bench.StartAdvertising(Service)
        ? GattServiceProviderAdvertisementStatus.Started
        : GattServiceProviderAdvertisementStatus.Created;
}

internal sealed class GattServiceProviderResult
{
    public GattServiceProvider ServiceProvider { get; internal set; }
}

internal sealed class GattLocalService
{
    internal Guid Uuid { get; set; }

    public GattLocalCharacteristicResult CreateCharacteristic(Guid uuid, GattLocalCharacteristicParameters parameters)
    {
        var characteristic = new GattLocalCharacteristic { Service = this, Uuid = uuid, Parameters = parameters };
        BluetoothLEServer.Instance.Characteristics.Add(characteristic);
        return new GattLocalCharacteristicResult { Characteristic = characteristic };
    }
}

internal static class GattServiceUuids
{
    public static Guid DeviceInformation => Standard("180a");

    public static Guid HeartRate => Standard("180d");

    internal static Guid Standard(string shortCode) => new("0000" + shortCode + "-0000-1000-8000-00805f9b34fb");
}

internal static class GattCharacteristicUuids
{
    public static Guid ModelNumberString => GattServiceUuids.Standard("2a24");

    public static Guid FirmwareRevisionString => GattServiceUuids.Standard("2a26");

    public static Guid ManufacturerNameString => GattServiceUuids.Standard("2a29");

    public static Guid HeartRateMeasurement => GattServiceUuids.Standard("2a37");

    public static Guid BodySensorLocation => GattServiceUuids.Standard("2a38");
}
