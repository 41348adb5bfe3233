using System.Device.Gpio;
using NanoHolter.Monitor;

namespace NanoHolter.Esp32;

/// <summary>A button to ground, whose presses a hardware counter remembers, and an LED that is lit by a high pin.</summary>
internal sealed class ButtonAndLed : IWearerControls
{
    // The longest that the counter's filter takes. It keeps crosstalk out, but is far too short for a contact's bounce.
    private const ushort GlitchFilterNanoseconds = 1023;

    private readonly GpioPin _button;
    private readonly GpioPulseCounter _fallingEdges;
    private readonly GpioPin _led;
    private int _edgesSeen;
    private bool _isHeld;
    private bool _isLit;

    public ButtonAndLed(BoardProfile board)
    {
        var gpio = new GpioController();
        _led = gpio.OpenPin(board.ContactLed, PinMode.Output);
        _led.Write(PinValue.Low);

        // The pin must be opened first: the counter accepts a pin that is in use, and OpenPin does not.
        _button = gpio.OpenPin(board.MarkerButton, PinMode.InputPullUp);
        _fallingEdges = new GpioPulseCounter(board.MarkerButton)
        {
            Polarity = GpioPulsePolarity.Falling,
            FilterPulses = GlitchFilterNanoseconds,
        };
        _fallingEdges.Start();
    }

    public bool WasButtonDown()
    {
        int edges = (int)_fallingEdges.Read().Count;
        bool wasDown = _isHeld || edges != _edgesSeen;
        _edgesSeen = edges;

        // Reading the pin is slow and allocates, so it is done only during a press.
        _isHeld = wasDown && (int)_button.Read() == 0;
        return wasDown;
    }

    public void SetLed(bool isLit)
    {
        // Toggle allocates nothing, unlike Write.
        if (isLit != _isLit)
        {
            _isLit = isLit;
            _led.Toggle();
        }
    }
}
