namespace NanoHolter.Monitor.Links;

/// <summary>What a <see cref="BleLink"/> asks of the radio. No call may wait for the client.</summary>
public interface IBleRadio
{
    /// <summary>Notifies the Heart Rate Measurement characteristic, and returns whether the stack took the bytes.</summary>
    bool NotifyHeartRate(byte[] bytes, int count);

    /// <summary>Notifies the stream characteristic, and returns whether the stack took the bytes.</summary>
    bool NotifyStream(byte[] bytes, int count);

    /// <summary>From now on, no new pairing may end as a trusted link.</summary>
    void ClosePairing();
}
