using System.Reflection;

namespace Holter.Budget.Counting;

/// <summary>What the counted firmware reports to. Each <see cref="CountingContext"/> has its own copy of these statics.</summary>
internal static class Meter
{
    private static Block[] _blocks = [];
    private static Tally? _tally;
    private static bool _isLookingAway;

    /// <summary>Every instruction so far, start-up included.</summary>
    public static long Instructions { get; private set; }

    public static Assembly[] Firmware { get; private set; } = [];

    public static void Load(Block[] blocks, Assembly[] firmware) => (_blocks, Firmware) = (blocks, firmware);

    /// <summary>Tallies what runs from now on.</summary>
    public static Tally StartTally(Func<double> seconds) => _tally = new Tally(_blocks, seconds);

    /// <summary>Reads the firmware's state, which runs its getters, without charging for them.</summary>
    public static T Unseen<T>(Func<T> read)
    {
        _isLookingAway = true;
        T value = read();
        _isLookingAway = false;
        return value;
    }

    public static void Enter(int block)
    {
        if (!_isLookingAway)
        {
            Instructions += _blocks[block].Instructions;
            _tally?.Add(block);
        }
    }
}
