using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using NanoHolter.Monitor;
using NanoHolter.Monitor.Links;

namespace NanoHolter.Esp32;

/// <summary>
/// The GATT server. The stack cannot refuse a pairing, and reports a new one just as it does a bonded client's return.
/// So trust rests on authentication: while pairing is open the device confirms the code, which yields an authenticated key;
/// afterwards it declares no input or output, and no new key can be authenticated.
/// </summary>
internal sealed class BleRadio : IBleRadio
{
    private const string DeviceName = "NanoHolter";
    private const string StreamServiceUuid = "6e400001-b5a3-f393-e0a9-e50e24dcca9e";
    private const string CommandsUuid = "6e400002-b5a3-f393-e0a9-e50e24dcca9e";
    private const string StreamUuid = "6e400003-b5a3-f393-e0a9-e50e24dcca9e";
    private const byte Chest = 1;

    private readonly BluetoothLEServer _server = BluetoothLEServer.Instance;
    private readonly Notifier _heartRate;
    private readonly Notifier _stream;

    /// <summary>Starts advertising. The stack stops while a client is connected, and resumes by itself.</summary>
    public BleRadio(string boardName)
    {
        Link = new BleLink(this);
        _server.DeviceName = DeviceName;
        _server.Pairing.IOCapabilities = DevicePairingIOCapabilities.DisplayYesNo;
        _server.Pairing.PairingRequested += OnPairingRequested;
        _server.Pairing.PairingComplete += OnEncryptionChanged;
        _server.Session.SessionStatusChanged += OnSessionChanged;
        _server.Session.MaxPduSizeChanged += (_, _) => Link.OnMtuChanged(_server.Session.MaxMtuSize);

        GattServiceProvider heartRate = GattServiceProvider.Create(GattServiceUuids.HeartRate).ServiceProvider;
        _heartRate = new Notifier(heartRate.Service, GattCharacteristicUuids.HeartRateMeasurement, Link.OnHeartRateSubscription);
        AddConstant(heartRate.Service, GattCharacteristicUuids.BodySensorLocation, new Buffer(new[] { Chest }));

        // This replaces the one that the library adds by itself.
        GattLocalService information = GattServiceProvider.Create(GattServiceUuids.DeviceInformation).ServiceProvider.Service;
        AddText(information, GattCharacteristicUuids.ManufacturerNameString, DeviceName);
        AddText(information, GattCharacteristicUuids.ModelNumberString, boardName);
        AddText(information, GattCharacteristicUuids.FirmwareRevisionString, FirmwareVersion.Text);

        GattLocalService stream = GattServiceProvider.Create(new Guid(StreamServiceUuid)).ServiceProvider.Service;
        _stream = new Notifier(stream, new Guid(StreamUuid), Link.OnStreamSubscription);
        var commands = new GattLocalCharacteristicParameters
        {
            CharacteristicProperties = GattCharacteristicProperties.Write | GattCharacteristicProperties.WriteWithoutResponse,
            WriteProtectionLevel = GattProtectionLevel.EncryptionAndAuthenticationRequired,
        };
        stream.CreateCharacteristic(new Guid(CommandsUuid), commands).Characteristic.WriteRequested += OnCommandWritten;

        // The library fails silently.
        heartRate.StartAdvertising();
        if (heartRate.AdvertisementStatus is not (GattServiceProviderAdvertisementStatus.Started
            or GattServiceProviderAdvertisementStatus.StartedWithoutAllAdvertisementData))
        {
            throw new InvalidOperationException("Advertising did not begin.");
        }
    }

    public BleLink Link { get; }

    public bool NotifyHeartRate(byte[] bytes, int count) => _heartRate.Notify(bytes, count);

    public bool NotifyStream(byte[] bytes, int count) => _stream.Notify(bytes, count);

    public void ClosePairing()
    {
        _server.Pairing.IOCapabilities = DevicePairingIOCapabilities.NoInputNoOutput;

        // Otherwise strangers' keys would push the owner's out of the store, which holds three.
        _server.Pairing.AllowBonding = false;
    }

    private static void AddText(GattLocalService service, Guid uuid, string text)
    {
        var writer = new DataWriter();
        writer.WriteString(text);
        AddConstant(service, uuid, writer.DetachBuffer());
    }

    private static void AddConstant(GattLocalService service, Guid uuid, Buffer value)
    {
        var parameters = new GattLocalCharacteristicParameters
        {
            CharacteristicProperties = GattCharacteristicProperties.Read,
            StaticValue = value,
        };
        service.CreateCharacteristic(uuid, parameters);
    }

    private void OnPairingRequested(object sender, DevicePairingRequestedEventArgs request)
    {
        if (request.PairingKind == DevicePairingKinds.ConfirmPinMatch && _server.Pairing.AllowBonding)
        {
            request.Accept();
        }
    }

    private void OnEncryptionChanged(object sender, DevicePairingEventArgs change) =>
        Link.OnSecurityChanged(change.Status == DevicePairingResultStatus.Paired && _server.Pairing.IsAuthenticated);

    private void OnSessionChanged(object sender, GattSessionStatusChangedEventArgs change)
    {
        if (change.Status == GattSessionStatus.Closed)
        {
            Link.OnDisconnected();
        }
    }

    private void OnCommandWritten(GattLocalCharacteristic sender, GattWriteRequestedEventArgs write)
    {
        GattWriteRequest request = write.GetRequest();
        byte[] bytes = new byte[request.Value.Length];
        DataReader.FromBuffer(request.Value).ReadBytes(bytes);

        // The stack waits for an answer even to a write without response.
        if (Link.OnWritten(bytes))
        {
            request.Respond();
        }
        else
        {
            request.RespondWithProtocolError(GattProtocolError.InsufficientResources);
        }
    }
}
