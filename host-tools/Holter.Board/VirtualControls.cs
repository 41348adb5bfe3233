using NanoHolter.Monitor;

namespace Holter.Board;

/// <summary>A marker button that is pressed at given times, and a contact LED. Times are seconds on the input's axis.</summary>
internal sealed class VirtualControls(IEnumerable<double> presses, Func<double> seconds, VirtualClock clock, BoardCosts costs)
    : IWearerControls
{
    private readonly Queue<double> _presses = new(presses.Order());

    /// <summary>Tells when the LED goes on, and when it goes off.</summary>
    public event Action<double, bool>? LedChanged;

    public bool WasButtonDown()
    {
        int waiting = _presses.Count;
        while (_presses.TryPeek(out double next) && next < seconds())
        {
            _presses.Dequeue();
        }

        // During a press the pin is read as well as the counter.
        bool wasDown = _presses.Count < waiting;
        clock.Spend((wasDown ? 2 : 1) * costs.AllocatingCallMicroseconds);
        return wasDown;
    }

    public void SetLed(bool isLit)
    {
        clock.Spend(costs.LightCallMicroseconds);
        LedChanged?.Invoke(seconds(), isLit);
    }
}
