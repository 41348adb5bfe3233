// The real library has no nullable annotations.
#nullable disable

using System;
using Doubles;

namespace nanoFramework.Device.Bluetooth.GenericAttributeProfile;

[Flags]
internal enum GattCharacteristicProperties
{
    Read = 2,
    WriteWithoutResponse = 4,
    Write = 8,
    Notify = 16,
}

internal enum GattProtectionLevel
{
    EncryptionAndAuthenticationRequired = 3,
}

internal enum GattCommunicationStatus
{
    Success = 0,
    Unreachable = 1,
}

internal static class GattProtocolError
{
    public static byte InsufficientResources => 17;
}

internal sealed class GattLocalCharacteristicParameters
{
    public GattCharacteristicProperties CharacteristicProperties { get; set; }

    public GattProtectionLevel WriteProtectionLevel { get; set; }

    public Buffer StaticValue { get; set; }
}

internal sealed class GattLocalCharacteristicResult
{
    public GattLocalCharacteristic Characteristic { get; internal set; }
}

internal sealed class GattLocalCharacteristic
{
    public delegate void WriteHandler(GattLocalCharacteristic sender, GattWriteRequestedEventArgs args);

    public delegate void ClientsHandler(GattLocalCharacteristic sender, object args);

    public event WriteHandler WriteRequested;

    public event ClientsHandler SubscribedClientsChanged;

    public GattSubscribedClient[] SubscribedClients { get; private set; } = new GattSubscribedClient[0];

    internal GattLocalService Service { get; set; }

    internal Guid Uuid { get; set; }

    internal GattLocalCharacteristicParameters Parameters { get; set; }

    public GattClientNotificationResult NotifyValue(Buffer value, GattSubscribedClient subscribedClient) => new()
    {
        Status = Wiring.Bench.Notify(this, value.ToArray())
            ? GattCommunicationStatus.Success
            : GattCommunicationStatus.Unreachable,
    };

    internal void Subscribe(bool isOn)
    {
        SubscribedClients = isOn ? new[] { new GattSubscribedClient() } : new GattSubscribedClient[0];
        SubscribedClientsChanged?.Invoke(this, null);
    }

    internal GattWriteRequest Write(byte[] bytes)
    {
        var request = new GattWriteRequest { Value = new Buffer(bytes) };
        WriteRequested?.Invoke(this, new GattWriteRequestedEventArgs { Request = request });
        return request;
    }
}

internal sealed class GattSubscribedClient
{
}

internal sealed class GattClientNotificationResult
{
    public GattCommunicationStatus Status { get; internal set; }
}

internal sealed class GattWriteRequestedEventArgs
{
    internal GattWriteRequest Request { get; set; }

    public GattWriteRequest GetRequest() => Request;
}

internal sealed class GattWriteRequest
{
    public Buffer Value { get; internal set; }

    /// <summary>The error code, 0 for success, or -1 while there is no answer.</summary>
    internal int Answer { get; private set; } = -1;

    public void Respond() => Answer = 0;

    public void RespondWithProtocolError(byte protocolError) => Answer = protocolError;
}
