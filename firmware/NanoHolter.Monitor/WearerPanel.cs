using NanoHolter.Analysis;
using NanoHolter.Monitor.Links;

namespace NanoHolter.Monitor;

/// <summary>Makes markers of the button's presses, and flashes the LED for each good beat.</summary>
internal sealed class WearerPanel
{
    /// <summary>How many library calls that allocate have been made. The count may wrap.</summary>
    public int AllocatingCalls;

    private const int ButtonIntervalMicroseconds = 500_000;

    private readonly IWearerControls _controls;
    private readonly LinkHub _hub;
    private readonly IPacer _pacer;
    private long _buttonDueAt;
    private bool _wasButtonDown;
    private bool _isLit;

    public WearerPanel(IWearerControls controls, LinkHub hub, IPacer pacer)
    {
        _controls = controls;
        _hub = hub;
        _pacer = pacer;
    }

    /// <summary>Call it once a step.</summary>
    public void Poll(long nowMicroseconds, bool isSampling)
    {
        // A flash needs a fresh beat and ends at the next step, so a loop that hangs cannot go on showing good contact.
        if (_isLit || _hub.HasNewGoodBeat)
        {
            _isLit = !_isLit && isSampling && _hub.IsSignalTrusted;
            _hub.HasNewGoodBeat = false;
            _controls.SetLed(_isLit);
        }

        if (nowMicroseconds >= _buttonDueAt)
        {
            _buttonDueAt = nowMicroseconds + ButtonIntervalMicroseconds;
            ReadButton();
        }
    }

    // A press counts only after a whole interval with the button up, so bounce and a long hold make one marker.
    private void ReadButton()
    {
        _pacer.KeepSampling();
        bool isDown = _controls.WasButtonDown();
        AllocatingCalls += isDown ? 2 : 1;
        if (isDown && !_wasButtonDown)
        {
            _hub.OnMarker();
        }

        _wasButtonDown = isDown;
    }
}
