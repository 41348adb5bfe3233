namespace Holter.Board.Chip;

/// <summary>Changes the nine bytes of the frame that was converted at a time on the input's axis.</summary>
internal delegate void FrameDamage(double inputSeconds, Span<byte> frame);

/// <summary>What is wrong with a virtual chip or its wiring. Any of it may change while the board runs.</summary>
internal sealed class ChipFaults
{
    /// <summary>The oscillator's frequency over its nominal one. A healthy chip is within 1.5%.</summary>
    public double ClockFactor { get; set; } = 1;

    /// <summary>The amplifier's gain over its nominal one.</summary>
    public double GainFactor { get; set; } = 1;

    /// <summary>What MISO reads when its wire is broken.</summary>
    public byte? StuckMiso { get; set; }

    public bool IsResetPinLoose { get; set; }

    /// <summary>No conversion ends, so DRDY never falls.</summary>
    public bool IsSilent { get; set; }

    /// <summary>Whether the lead-off comparators trip at a time on the input's axis, whatever the signal is.</summary>
    public Func<double, bool>? TripsLeadOff { get; set; }

    public List<ElectrodeBreak> Breaks { get; } = [];

    public FrameDamage? DamageFrame { get; set; }
}
