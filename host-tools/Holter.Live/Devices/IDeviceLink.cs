namespace Holter.Live.Devices;

/// <summary>A way to a device that may come and go. While it is gone, nothing is read and commands are lost.</summary>
internal interface IDeviceLink
{
    /// <summary>The bytes that have arrived, or none after a fraction of a second. They last until the next call.</summary>
    ReadOnlySpan<byte> Read();

    void Send(byte[] command);
}
