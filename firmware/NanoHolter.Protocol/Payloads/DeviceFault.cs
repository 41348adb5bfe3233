namespace NanoHolter.Protocol;

/// <summary>What is wrong with the front end.</summary>
public enum DeviceFault
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The ID register does not name an ADS1292 or ADS1292R.</summary>
    WrongChipId = 1,

    /// <summary>A register did not read back as written.</summary>
    Configuration = 2,

    /// <summary>DRDY does not fall.</summary>
    NoData = 3,

    /// <summary>The chip samples at another rate than it was set to.</summary>
    WrongRate = 4,

    /// <summary>The chip's frames fail their checks.</summary>
    BadData = 5,

    /// <summary>The test signal had the wrong size or shape.</summary>
    SelfTest = 6,
}
