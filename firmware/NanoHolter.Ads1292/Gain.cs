namespace NanoHolter.Ads1292;

/// <summary>The amplifier's gain. Full scale is 2420 mV divided by it.</summary>
public enum Gain
{
    /// <summary>Full scale is 2420 mV.</summary>
    X1 = 1,

    /// <summary>Full scale is 1210 mV.</summary>
    X2 = 2,

    /// <summary>Full scale is 807 mV.</summary>
    X3 = 3,

    /// <summary>Full scale is 605 mV.</summary>
    X4 = 4,

    /// <summary>Full scale is 403 mV, which leaves room for 300 mV of electrode offset.</summary>
    X6 = 6,

    /// <summary>Full scale is 303 mV.</summary>
    X8 = 8,

    /// <summary>Full scale is 202 mV.</summary>
    X12 = 12,
}
