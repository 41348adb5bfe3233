namespace NanoHolter.Ads1292;

/// <summary>The input that carries the ECG. The other is powered down.</summary>
public enum Channel
{
    /// <summary>IN1P and IN1N.</summary>
    One = 1,

    /// <summary>IN2P and IN2N, as on ProtoCentral's boards.</summary>
    Two = 2,
}
