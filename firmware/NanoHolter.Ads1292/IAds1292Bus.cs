namespace NanoHolter.Ads1292;

/// <summary>The wires to the chip. The START pin must be held low: conversions are started by command.</summary>
public interface IAds1292Bus
{
    /// <summary>
    /// Exchanges two arrays of equal length with chip select low throughout, in SPI mode 1 at 1 MHz or less. The first byte
    /// on the wire is the low half of element 0. This is the one overload of <c>SpiDevice</c> that does not allocate.
    /// </summary>
    void TransferFullDuplex(ushort[] writeBuffer, ushort[] readBuffer);

    /// <summary>Drives the PWDN/RESET pin.</summary>
    void SetResetPin(bool isHigh);

    /// <summary>
    /// The falling edges of DRDY so far, from a hardware counter. The count may wrap, and the call may allocate.
    /// </summary>
    int CountConversions();
}
