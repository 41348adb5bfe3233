using System.Device.Gpio;
using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using NanoHolter.Ads1292;

namespace NanoHolter.Esp32;

internal sealed class Ads1292Bus : IAds1292Bus
{
    private const int SpiBusId = 1;
    private const int SpiClockHz = 1_000_000;

    // Time is kept by counting DRDY's edges, so ringing and crosstalk from SCK must not count. The runtime takes this as
    // nanoseconds and its manual as 80 MHz cycles; either way it is under the 7.8 us for which DRDY stays high.
    private const ushort GlitchFilterNanoseconds = 500;

    private readonly GpioController _gpio = new();
    private readonly GpioPin _reset;
    private readonly SpiDevice _spi;
    private readonly GpioPulseCounter _conversions;

    public Ads1292Bus(BoardProfile board)
    {
        if (board.OtherChipSelect != BoardProfile.NoPin)
        {
            OpenOutput(board.OtherChipSelect, PinValue.High);
        }

        OpenOutput(board.Start, PinValue.Low);
        _reset = OpenOutput(board.Reset, PinValue.High);

        Configuration.SetPinFunction(board.SpiClock, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(board.SpiMiso, DeviceFunction.SPI1_MISO);
        Configuration.SetPinFunction(board.SpiMosi, DeviceFunction.SPI1_MOSI);
        var settings = new SpiConnectionSettings(SpiBusId, board.ChipSelect)
        {
            Mode = SpiMode.Mode1,
            ClockFrequency = SpiClockHz,
        };
        _spi = SpiDevice.Create(settings);

        _conversions = new GpioPulseCounter(board.DataReady)
        {
            Polarity = GpioPulsePolarity.Falling,
            FilterPulses = GlitchFilterNanoseconds,
        };
        _conversions.Start();
    }

    public void TransferFullDuplex(ushort[] writeBuffer, ushort[] readBuffer) => _spi.TransferFullDuplex(writeBuffer, readBuffer);

    public void SetResetPin(bool isHigh) => _reset.Write(isHigh ? PinValue.High : PinValue.Low);

    public int CountConversions() => (int)_conversions.Read().Count;

    private GpioPin OpenOutput(int pinNumber, PinValue level)
    {
        GpioPin pin = _gpio.OpenPin(pinNumber, PinMode.Output);
        pin.Write(level);
        return pin;
    }
}
