using Doubles;

namespace System.Device.Gpio;

internal enum PinMode
{
    InputPullUp = 2,
    Output = 3,
}

internal enum GpioPulsePolarity
{
    Falling = 1,
}

internal readonly struct PinValue
{
    internal PinValue(bool isHigh) => IsHigh = isHigh;

    public static PinValue High => new(true);

    public static PinValue Low => new(false);

    internal bool IsHigh { get; }

    public static explicit operator int(PinValue value) => value.IsHigh ? 1 : 0;
}

internal sealed class GpioController
{
    public GpioPin OpenPin(int pinNumber, PinMode mode)
    {
        if (mode == PinMode.InputPullUp)
        {
            Wiring.Bench.PullUp(pinNumber);
        }

        return new GpioPin(pinNumber);
    }
}

internal sealed class GpioPin
{
    private readonly int _number;

    internal GpioPin(int number) => _number = number;

    public void Write(PinValue value) => Wiring.Bench.WritePin(_number, value.IsHigh);

    public PinValue Read() => new(Wiring.Bench.ReadPin(_number));

    public void Toggle() => Wiring.Bench.WritePin(_number, !Wiring.Bench.ReadPin(_number));
}

internal struct GpioPulseCount
{
    public long Count;
}

internal sealed class GpioPulseCounter
{
    private readonly int _pin;
    private bool _isStarted;

    public GpioPulseCounter(int pinNumberA) => _pin = pinNumberA;

    public GpioPulsePolarity Polarity { get; set; }

    public ushort FilterPulses { get; set; }

    public void Start() => _isStarted = true;

    public GpioPulseCount Read() => new() { Count = _isStarted ? Wiring.Bench.CountFallingEdges(_pin, FilterPulses) : 0 };
}
