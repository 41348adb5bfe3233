namespace NanoHolter.Ads1292;

/// <summary>The sampling rates that an interpreted loop can follow. The values are those of CONFIG1.</summary>
public enum DataRate
{
    /// <summary>250 samples a second; -3 dB at 65 Hz.</summary>
    Sps250 = 1,

    /// <summary>500 samples a second; -3 dB at 131 Hz.</summary>
    Sps500 = 2,
}
