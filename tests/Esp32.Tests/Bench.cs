using System.Device.Spi;
using Doubles;
using Holter.Board;
using Holter.Board.Chip;
using Holter.Datasets.Synthetic;
using Holter.Formats.Captures;
using Holter.Signals;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using nanoFramework.Hardware.Esp32;

// The libraries that the doubles stand for are static, so there is one bench at a time.
[assembly: DoNotParallelize]

namespace Esp32.Tests;

/// <summary>
/// A board wired as hardware/README.md says, so that the application reaches the chip only on the documented pins.
/// </summary>
internal sealed class Bench : IBench
{
    private const int TimerReadMicroseconds = 40;

    private readonly IReadOnlyDictionary<string, int> _pins;
    private readonly VirtualClock _clock = new();
    private readonly VirtualEsp32 _processor;
    private readonly VirtualUart _uart;
    private readonly Dictionary<DeviceFunction, int> _functions = [];
    private readonly Dictionary<int, bool> _levels = [];
    private readonly Queue<byte> _received = new();
    private readonly PriorityQueue<Action, double> _script = new();
    private readonly HashSet<int> _pulledUp = [];
    private bool _portIsOpen;
    private int _buttonEdges;

    public Bench(string board, SyntheticEcg ecg)
    {
        _pins = PinTable.Of(board);
        Chip = new VirtualAds1292(new RecordingPlayer(ecg.Open()).MillivoltsAt) { IsStartPinHigh = true };
        _processor = new VirtualEsp32(Chip, _clock, BoardCosts.Free);
        _uart = new VirtualUart(_clock, BoardCosts.Free);
        _uart.Written += new StreamDecoder(UartEvents.Add).Add;
        _uart.Written += bytes => UartBytes.AddRange(bytes);
        BluetoothLEServer.Instance = new BluetoothLEServer();
        Wiring.Bench = this;
    }

    public VirtualAds1292 Chip { get; }

    public List<StreamEvent> UartEvents { get; } = [];

    public List<string> Log { get; } = [];

    public Phone? Connected { get; set; }

    public Guid? AdvertisedService { get; private set; }

    /// <summary>Advertising does not begin, of which the library says nothing.</summary>
    public bool RadioFails { get; init; }

    public int FreeHeapBytes { get; init; } = 3_700_000;

    public List<byte> UartBytes { get; } = [];

    /// <summary>The seconds since power-on at which the LED was lit.</summary>
    public List<double> Flashes { get; } = [];

    public bool IsLedLit => ReadPin(_pins["LED"]);

    public int Reboots { get; private set; }

    public int BytesToRead => _received.Count;

    public int ReceivedBytesThreshold { get; set; } = 1;

    /// <summary>How often arriving bytes have woken the runtime's event thread.</summary>
    public int SerialEvents { get; private set; }

    /// <summary>The length of a false pulse that follows each fall of DRDY; 0 for none.</summary>
    public int RingingNanoseconds { get; init; }

    /// <summary>Does something at a time after power-on, when the application next lets other threads run.</summary>
    public void At(double seconds, Action action) => _script.Enqueue(action, seconds * 1e6);

    /// <summary>Ends the run as any failure would: by an exception, after which the application asks for a reboot.</summary>
    public void EndAt(double seconds) => At(seconds, () => throw new OperationCanceledException());

    public void SendToUart(byte[] bytes)
    {
        Array.ForEach(bytes, _received.Enqueue);
        SerialEvents += _received.Count >= ReceivedBytesThreshold ? 1 : 0;
    }

    /// <summary>Holds the button down for a while. Its contact bounces as it closes and as it opens.</summary>
    public void Press(double atSeconds, double forSeconds)
    {
        At(atSeconds, () => (_levels[_pins["BUTTON"]], _buttonEdges) = (false, _buttonEdges + 5));
        At(atSeconds + forSeconds, () => (_levels[_pins["BUTTON"]], _buttonEdges) = (true, _buttonEdges + 3));
    }

    public bool IsPulledUp(string signal) => _pulledUp.Contains(_pins[signal]);

    public void Sleep(int milliseconds)
    {
        _processor.Sleep(milliseconds);
        while (_script.TryPeek(out _, out double time) && time <= _clock.Now)
        {
            _script.Dequeue()();
        }
    }

    public long ReadTimer()
    {
        _clock.Spend(TimerReadMicroseconds);
        return (long)_clock.Now;
    }

    public void SetPinFunction(int pin, DeviceFunction function) => _functions[function] = pin;

    public void WritePin(int pin, bool isHigh)
    {
        _levels[pin] = isHigh;
        if (pin == _pins["PWDN/RESET"])
        {
            _processor.SetResetPin(isHigh);
        }
        else if (pin == _pins["START"])
        {
            Chip.IsStartPinHigh = isHigh;
        }
        else if (pin == _pins["LED"] && isHigh)
        {
            Flashes.Add(_clock.Now / 1e6);
        }
    }

    public bool ReadPin(int pin) => _levels.GetValueOrDefault(pin, _pulledUp.Contains(pin));

    public void PullUp(int pin) => _pulledUp.Add(pin);

    public long CountFallingEdges(int pin, int filterNanoseconds) =>
        pin == _pins["DRDY"] ? _processor.CountConversions() * (RingingNanoseconds > filterNanoseconds ? 2 : 1)
        : pin == _pins["BUTTON"] && _pulledUp.Contains(pin) ? _buttonEdges : 0;

    public void Transfer(SpiConnectionSettings settings, ushort[] writeBuffer, ushort[] readBuffer)
    {
        bool busIsFree = !_pins.TryGetValue("Oximeter CS", out int other) || _levels.GetValueOrDefault(other);
        if (busIsFree && settings.BusId == 1 && settings.ChipSelectLine == _pins["CS"]
            && IsWired(DeviceFunction.SPI1_CLOCK, "SCK") && IsWired(DeviceFunction.SPI1_MISO, "MISO")
            && IsWired(DeviceFunction.SPI1_MOSI, "MOSI"))
        {
            _processor.Spi = new SpiSettings((int)settings.Mode, settings.ClockFrequency);
            _processor.TransferFullDuplex(writeBuffer, readBuffer);
        }
    }

    public void OpenPort(string name, int baudRate) => _portIsOpen = name == "COM2" && baudRate == VirtualUart.BaudRate
        && IsWired(DeviceFunction.COM2_TX, "UART TX") && IsWired(DeviceFunction.COM2_RX, "UART RX");

    public void WritePort(byte[] bytes, int offset, int count) => _uart.Write(bytes[offset..], _portIsOpen ? count : 0);

    public void ReadPort(byte[] bytes, int offset, int count)
    {
        for (int i = 0; i < count; i++)
        {
            bytes[offset + i] = _received.Dequeue();
        }
    }

    public bool StartAdvertising(GattLocalService service) => (AdvertisedService = RadioFails ? null : service.Uuid) is not null;

    public bool Notify(GattLocalCharacteristic characteristic, byte[] bytes) =>
        Connected?.Receive(characteristic, bytes) ?? false;

    public uint CollectGarbage(bool compactHeap) => (uint)FreeHeapBytes;

    public void Reboot() => Reboots++;

    private bool IsWired(DeviceFunction function, string signal) =>
        _functions.TryGetValue(function, out int pin) && pin == _pins[signal];
}

/// <summary>Stands in for <c>Thread</c> and <c>Console</c>.</summary>
internal static class BenchRuntime
{
    public static void Sleep(int milliseconds) => ((Bench)Wiring.Bench).Sleep(milliseconds);

    public static void WriteLine(string message) => ((Bench)Wiring.Bench).Log.Add(message);
}
