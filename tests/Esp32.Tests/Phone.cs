using Holter.Formats.Captures;
using Holter.Signals;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace Esp32.Tests;

/// <summary>
/// A BLE client, and what the ESP32's stack does with its requests. Like that stack, it lets anybody subscribe or pair.
/// </summary>
internal sealed class Phone
{
    public static readonly Guid CommandsUuid = new("6e400002-b5a3-f393-e0a9-e50e24dcca9e");
    public static readonly Guid StreamUuid = new("6e400003-b5a3-f393-e0a9-e50e24dcca9e");

    private readonly Bench _bench;
    private readonly StreamDecoder _decoder;
    private bool? _bondIsAuthenticated;
    private bool _linkIsAuthenticated;
    private int _mtu;

    public Phone(Bench bench)
    {
        _bench = bench;
        _decoder = new StreamDecoder(Events.Add);
    }

    public List<StreamEvent> Events { get; } = [];

    public List<byte[]> HeartRates { get; } = [];

    public int StreamBytes { get; private set; }

    public int LongestNotification { get; private set; }

    public bool IsBonded => _bondIsAuthenticated is not null;

    /// <summary>Out of range, notifications are taken by the stack and never arrive.</summary>
    public bool IsInRange { get; set; }

    private static BluetoothLEServer Server => BluetoothLEServer.Instance;

    public static GattLocalCharacteristic Find(Guid uuid) =>
        Server.Characteristics.Cast<GattLocalCharacteristic>().Single(characteristic => characteristic.Uuid == uuid);

    public void Connect(int mtu = 23)
    {
        _bench.Connected = this;
        IsInRange = true;
        _mtu = mtu;
        Server.Session.ChangeStatus(GattSessionStatus.Active);
        if (mtu > 23)
        {
            Server.Session.ChangeMtu(mtu);
        }

        Find(GattCharacteristicUuids.HeartRateMeasurement).Subscribe(true);
        Find(StreamUuid).Subscribe(true);
    }

    public void Disconnect()
    {
        _bench.Connected = null;
        _linkIsAuthenticated = false;
        Find(GattCharacteristicUuids.HeartRateMeasurement).Subscribe(false);
        Find(StreamUuid).Subscribe(false);
        Server.Session.ChangeStatus(GattSessionStatus.Closed);
    }

    /// <summary>
    /// Encrypts with the bond's key, or else pairs: by comparing codes where both sides can, and by Just Works where not.
    /// </summary>
    public void Encrypt(bool canCompareCodes = true)
    {
        bool comparesCodes = !IsBonded && canCompareCodes
            && Server.Pairing.IOCapabilities == DevicePairingIOCapabilities.DisplayYesNo;
        if (comparesCodes && !Server.Pairing.AskToConfirmCode())
        {
            Server.Pairing.ChangeEncryption(DevicePairingResultStatus.AuthenticationTimeout, isAuthenticated: false);
            return;
        }

        _linkIsAuthenticated = _bondIsAuthenticated ?? comparesCodes;
        _bondIsAuthenticated ??= Server.Pairing.AllowBonding ? comparesCodes : null;
        Server.Pairing.ChangeEncryption(DevicePairingResultStatus.Paired, _linkIsAuthenticated);
    }

    /// <summary>Writes a command, and returns whether it was acknowledged.</summary>
    public bool Write(byte[] bytes)
    {
        GattLocalCharacteristic commands = Find(CommandsUuid);
        bool isProtected = commands.Parameters.WriteProtectionLevel == GattProtectionLevel.EncryptionAndAuthenticationRequired;
        return (_linkIsAuthenticated || !isProtected) && commands.Write(bytes).Answer == 0;
    }

    public bool Receive(GattLocalCharacteristic characteristic, byte[] bytes)
    {
        // The stack cuts off what the MTU cannot hold.
        bytes = [.. bytes.Take(_mtu - 3)];
        LongestNotification = Math.Max(LongestNotification, bytes.Length);
        if (IsInRange && characteristic.Uuid == StreamUuid)
        {
            StreamBytes += bytes.Length;
            _decoder.Add(bytes);
        }
        else if (IsInRange)
        {
            HeartRates.Add(bytes);
        }

        return true;
    }
}
