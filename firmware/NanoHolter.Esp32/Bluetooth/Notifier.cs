using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace NanoHolter.Esp32;

internal delegate void SubscriptionHandler(bool isOn);

/// <summary>A characteristic that notifies its one subscriber.</summary>
internal sealed class Notifier
{
    private readonly GattLocalCharacteristic _characteristic;
    private readonly SubscriptionHandler _subscriptionChanged;
    private GattSubscribedClient? _client;
    private byte[]? _wrappedBytes;
    private Buffer? _wrapper;

    public Notifier(GattLocalService service, Guid uuid, SubscriptionHandler subscriptionChanged)
    {
        var parameters = new GattLocalCharacteristicParameters { CharacteristicProperties = GattCharacteristicProperties.Notify };
        _subscriptionChanged = subscriptionChanged;
        _characteristic = service.CreateCharacteristic(uuid, parameters).Characteristic;
        _characteristic.SubscribedClientsChanged += OnClientsChanged;
    }

    public bool Notify(byte[] bytes, int count)
    {
        // A link sends from the same array every time, so one wrapper serves for good.
        if (bytes != _wrappedBytes)
        {
            _wrappedBytes = bytes;
            _wrapper = new Buffer(bytes);
        }

        _wrapper!.Length = (uint)count;
        GattSubscribedClient? client = _client;
        return client != null && _characteristic.NotifyValue(_wrapper, client).Status == GattCommunicationStatus.Success;
    }

    private void OnClientsChanged(GattLocalCharacteristic sender, object unused)
    {
        GattSubscribedClient[] clients = sender.SubscribedClients;
        _client = clients.Length > 0 ? clients[0] : null;
        _subscriptionChanged(_client != null);
    }
}
