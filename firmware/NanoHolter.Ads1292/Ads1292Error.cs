namespace NanoHolter.Ads1292;

/// <summary>Why the chip cannot be used.</summary>
public enum Ads1292Error
{
    /// <summary>The ID register is not that of an ADS1292 or ADS1292R. The detail is the byte read.</summary>
    WrongId = 0,

    /// <summary>A register does not read back as written. The detail is its address.</summary>
    ReadBack = 1,
}
