using Holter.Budget.Images;

namespace Holter.Budget;

internal sealed record BudgetOptions
{
    public const double DefaultInstructionMicroseconds = 2;

    /// <summary>An image to run in its smallest heap. It brings its own links, and streams the waveform.</summary>
    public FirmwareImage? Image { get; init; }

    /// <summary>250 or 500.</summary>
    public int SamplesPerSecond { get; init; } = 250;

    public bool FindsWaves { get; init; } = true;

    /// <summary>Whether the UART carries the waveform.</summary>
    public bool StreamsWaveform { get; init; }

    /// <summary>Whether a BLE client takes the heart rate and the events too.</summary>
    public bool HasBleClient { get; init; }

    /// <summary>
    /// The time of one instruction on the board's clock. It bears on the count too: a sample that falls due during other work
    /// takes the longer way, through the queue. At the default, no work goes uncounted for having been shed.
    /// </summary>
    public double InstructionMicroseconds { get; init; } = DefaultInstructionMicroseconds;
}
