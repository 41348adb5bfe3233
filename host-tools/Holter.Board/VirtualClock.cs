namespace Holter.Board;

/// <summary>
/// The board's time in microseconds: instructions executed, native calls, stalls, and idle time, which is skipped.
/// </summary>
internal sealed class VirtualClock(double instructionMicroseconds = 0, Func<long>? instructionCount = null)
{
    private readonly PriorityQueue<double, double> _stalls = new();
    private readonly long _instructionsAtStart = instructionCount?.Invoke() ?? 0;
    private double _nextStallAt = double.PositiveInfinity;
    private double _passed;

    public double Now
    {
        get
        {
            while (Unstalled >= _nextStallAt)
            {
                _passed += TakeStall();
            }

            return Unstalled;
        }
    }

    public double IdleMicroseconds { get; private set; }

    private double Unstalled =>
        instructionCount is null ? _passed : _passed + ((instructionCount() - _instructionsAtStart) * instructionMicroseconds);

    public void Spend(double microseconds) => _passed += microseconds;

    /// <summary>Skips to a time, or beyond it if a stall begins on the way and outlasts it.</summary>
    public void IdleUntil(double time)
    {
        for (double now = Now; now < time; now = Now)
        {
            // Rounding must not leave the clock just short of where it was sent.
            double idle = Math.Max(Math.Min(time, _nextStallAt) - now, 0.01);
            _passed += idle;
            IdleMicroseconds += idle;
        }
    }

    /// <summary>Takes the processor away at a time to come, as another thread or a blocking call would.</summary>
    public void Stall(double at, double microseconds)
    {
        _stalls.Enqueue(microseconds, at);
        _nextStallAt = Math.Min(_nextStallAt, at);
    }

    private double TakeStall()
    {
        double microseconds = _stalls.Dequeue();
        _nextStallAt = _stalls.TryPeek(out _, out double at) ? at : double.PositiveInfinity;
        return microseconds;
    }
}
