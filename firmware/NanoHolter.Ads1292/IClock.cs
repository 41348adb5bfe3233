namespace NanoHolter.Ads1292;

/// <summary>A steady microsecond clock that allocates nothing, such as <c>HighResTimer.GetCurrent</c>.</summary>
public interface IClock
{
    /// <summary>The time since power-on.</summary>
    long Microseconds { get; }

    /// <summary>
    /// Spins until the clock reaches the given time. It must not sleep: a sleeping thread wakes up to 10 ms late.
    /// </summary>
    void WaitUntil(long microseconds);
}
