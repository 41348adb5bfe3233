using System.Device.Gpio;
using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using NanoHolter.Monitor.Links;

namespace NanoHolter.Esp32;

/// <summary>The second UART. The first, behind the board's USB socket, belongs to the debugger and cannot be opened.</summary>
internal sealed class Uart : ISerialPort
{
    public const int BaudRate = 115_200;

    private readonly SerialPort _port;

    public Uart(BoardProfile board)
    {
        // The runtime leaves RX floating. With no adapter plugged in, it would take the noise from TX for bytes.
        new GpioController().OpenPin(board.UartReceive, PinMode.InputPullUp);
        Configuration.SetPinFunction(board.UartTransmit, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(board.UartReceive, DeviceFunction.COM2_RX);
        _port = new SerialPort("COM2", BaudRate);
        _port.Open();

        // Otherwise each arrival raises an event, even with no handler, and the event thread holds up the loop.
        _port.ReceivedBytesThreshold = int.MaxValue;
    }

    public void Write(byte[] bytes, int count) => _port.Write(bytes, 0, count);

    public int Read(byte[] bytes, int maxCount)
    {
        // Read waits until it has all that it was asked for.
        int waiting = _port.BytesToRead;
        return waiting == 0 ? 0 : _port.Read(bytes, 0, waiting < maxCount ? waiting : maxCount);
    }
}
