namespace NanoHolter.Ads1292;

/// <summary>A single-lead set-up on the internal clock and the internal 2.42 V reference.</summary>
public sealed class Ads1292Settings
{
    /// <summary>The sampling rate.</summary>
    public DataRate DataRate { get; set; } = DataRate.Sps250;

    /// <summary>The amplifier's gain.</summary>
    public Gain Gain { get; set; } = Gain.X6;

    /// <summary>The input that carries the ECG.</summary>
    public Channel Channel { get; set; } = Channel.Two;

    /// <summary>Whether a third electrode is driven against the common-mode voltage.</summary>
    public bool DrivesRightLeg { get; set; } = true;

    /// <summary>Whether a 6 nA current senses that an electrode is off.</summary>
    public bool DetectsLeadOff { get; set; } = true;

    /// <summary>Whether the chip's 1 Hz square wave takes the place of the electrodes.</summary>
    public bool UsesTestSignal { get; set; }

    /// <summary>The nominal rate; the chip's oscillator may be 1.5% off.</summary>
    public int SamplesPerSecond => 125 << (int)DataRate;

    /// <summary>The input that gives the largest code.</summary>
    public int FullScaleMicrovolts => 2_420_000 / (int)Gain;
}
