using Doubles;

namespace System.IO.Ports;

internal sealed class SerialPort
{
    private readonly string _name;
    private readonly int _baudRate;

    public SerialPort(string portName, int baudRate)
    {
        _name = portName;
        _baudRate = baudRate;
    }

    public int BytesToRead => Wiring.Bench.BytesToRead;

    public int ReceivedBytesThreshold
    {
        get => Wiring.Bench.ReceivedBytesThreshold;
        set => Wiring.Bench.ReceivedBytesThreshold = value;
    }

    public void Open() => Wiring.Bench.OpenPort(_name, _baudRate);

    public void Write(byte[] buffer, int offset, int count) => Wiring.Bench.WritePort(buffer, offset, count);

    public int Read(byte[] buffer, int offset, int count)
    {
        Wiring.Bench.ReadPort(buffer, offset, count);
        return count;
    }
}
