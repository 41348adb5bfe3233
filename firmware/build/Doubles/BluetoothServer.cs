// The real library has no nullable annotations.
#nullable disable

using System.Collections;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace nanoFramework.Device.Bluetooth;

internal enum DevicePairingIOCapabilities
{
    DisplayYesNo = 1,
    NoInputNoOutput = 3,
}

internal enum DevicePairingKinds
{
    ConfirmPinMatch = 8,
}

internal enum DevicePairingResultStatus
{
    Paired = 0,
    AuthenticationTimeout = 7,
}

internal sealed class BluetoothLEServer
{
    public static BluetoothLEServer Instance { get; internal set; }

    public string DeviceName { get; set; }

    public DevicePairing Pairing { get; } = new();

    public GattSession Session { get; } = new();

    internal ArrayList Characteristics { get; } = new();
}

internal sealed class DevicePairing
{
    public delegate void RequestEventHandler(object sender, DevicePairingRequestedEventArgs args);

    public delegate void CompletionEventHandler(object sender, DevicePairingEventArgs args);

    public event RequestEventHandler PairingRequested;

    public event CompletionEventHandler PairingComplete;

    public DevicePairingIOCapabilities IOCapabilities { get; set; } = DevicePairingIOCapabilities.NoInputNoOutput;

    public bool AllowBonding { get; set; } = true;

    /// <summary>As in the library, it keeps its value after the client has gone.</summary>
    public bool IsAuthenticated { get; private set; }

    internal bool AskToConfirmCode()
    {
        var request = new DevicePairingRequestedEventArgs();
        PairingRequested?.Invoke(this, request);
        return request.IsAccepted;
    }

    internal void ChangeEncryption(DevicePairingResultStatus status, bool isAuthenticated)
    {
        IsAuthenticated = isAuthenticated;
        PairingComplete?.Invoke(this, new DevicePairingEventArgs { Status = status });
    }
}

internal sealed class DevicePairingRequestedEventArgs
{
    public DevicePairingKinds PairingKind => DevicePairingKinds.ConfirmPinMatch;

    internal bool IsAccepted { get; private set; }

    public void Accept() => IsAccepted = true;
}

internal sealed class DevicePairingEventArgs
{
    public DevicePairingResultStatus Status { get; internal set; }
}
