using System.Reflection;

namespace Holter.Budget.Counting;

/// <summary>What the counted firmware reports to. Each <see cref="CountingContext"/> has its own copy of these statics.</summary>
internal static class Meter
{
    private static Block[] _blocks = [];
    private static Tally? _tally;

    /// <summary>Every instruction so far, start-up included.</summary>
    public static long Instructions { get; private set; }

    public static Assembly[] Firmware { get; private set; } = [];

    public static void Load(Block[] blocks, Assembly[] firmware) => (_blocks, Firmware) = (blocks, firmware);

    /// <summary>Tallies what runs from now on.</summary>
    public static Tally StartTally(Func<double> seconds) => _tally = new Tally(_blocks, seconds);

    public static void Enter(int block)
    {
        Instructions += _blocks[block].Instructions;
        _tally?.Add(block);
    }
}
