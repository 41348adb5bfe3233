namespace Holter.Board.Chip;

internal readonly record struct SpiSettings(int Mode, double ClockHz)
{
    /// <summary>What the driver asks of its bus.</summary>
    public static SpiSettings Required { get; } = new(Mode: 1, ClockHz: 1e6);

    public double ByteMicroseconds => 8e6 / ClockHz;
}
