namespace Holter.Board;

/// <summary>How long things take on the virtual board, in microseconds. Bits on the SPI wire always take their time.</summary>
internal sealed record BoardCosts
{
    /// <summary>A processor that is never the limit.</summary>
    public static BoardCosts Free { get; } = new();

    public double InstructionMicroseconds { get; init; }

    /// <summary>A native call that does next to nothing: reading the clock, or yielding.</summary>
    public double LightCallMicroseconds { get; init; }

    /// <summary>A native call that sets up a peripheral: an SPI transfer, or a UART write.</summary>
    public double TransferCallMicroseconds { get; init; }

    /// <summary>A library call that locks and allocates: reading the pulse counter, or writing a pin.</summary>
    public double AllocatingCallMicroseconds { get; init; }

    public double CollectionMicroseconds { get; init; }

    /// <summary>
    /// Estimates from published timings of similar calls; docs/firmware.md gives their basis. None was measured on a board.
    /// </summary>
    public static BoardCosts Esp32(double instructionMicroseconds) => new()
    {
        InstructionMicroseconds = instructionMicroseconds,
        LightCallMicroseconds = 15,
        TransferCallMicroseconds = 100,
        AllocatingCallMicroseconds = 300,
        CollectionMicroseconds = 3000,
    };
}
