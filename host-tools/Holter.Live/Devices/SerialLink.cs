using System.Diagnostics;
using System.IO.Ports;
using Holter.Signals;

namespace Holter.Live.Devices;

/// <summary>A serial port that opens itself again whenever it fails or falls silent.</summary>
internal sealed class SerialLink : IDeviceLink, IDisposable
{
    public const int DefaultBaudRate = 115_200;

    private const int PatienceMs = 200;

    // The device sends its status every second or two. An unplugged adapter may give no error, only silence.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(5);

    private readonly string _name;
    private readonly int _baudRate;
    private readonly Action<string> _tell;
    private readonly byte[] _buffer = new byte[4096];
    private readonly Stopwatch _silence = Stopwatch.StartNew();
    private SerialPort? _port;

    /// <summary>Fails if the port cannot be opened now, which is more likely a wrong name than a loose cable.</summary>
    public SerialLink(string name, int baudRate, Action<string> tell)
    {
        (_name, _baudRate, _tell) = (name, baudRate, tell);
        try
        {
            Open();
        }
        catch (Exception failure) when (IsPortFailure(failure))
        {
            throw new HolterException($"cannot open the serial port {name}. {RemedyFor(failure)}", failure);
        }
    }

    public ReadOnlySpan<byte> Read()
    {
        bool wasOpen = _port is not null;
        try
        {
            if (!wasOpen || _silence.Elapsed > LongestSilence)
            {
                Dispose();
                Thread.Sleep(PatienceMs);
                Open();
            }

            if (!wasOpen)
            {
                _tell($"{_name} is back.");
            }

            int count = _port!.Read(_buffer, 0, _buffer.Length);
            _silence.Restart();
            return _buffer.AsSpan(0, count);
        }
        catch (TimeoutException)
        {
            return [];
        }
        catch (Exception failure) when (IsPortFailure(failure))
        {
            Dispose();
            if (wasOpen)
            {
                _tell($"{_name} is gone. Waiting for it to come back.");
            }

            return [];
        }
    }

    public void Send(byte[] command)
    {
        try
        {
            _port?.Write(command, 0, command.Length);
        }
        catch (Exception failure) when (failure is TimeoutException || IsPortFailure(failure))
        {
            // The next read meets the same failure, and the session repeats a command that had no effect.
        }
    }

    public void Dispose()
    {
        SerialPort? port = _port;
        _port = null;
        try
        {
            port?.Dispose();
        }
        catch (Exception failure) when (IsPortFailure(failure))
        {
            // Closing drains the port, which fails if it has vanished.
        }
    }

    private static bool IsPortFailure(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or InvalidOperationException or ArgumentException
            or OperationCanceledException;

    private void Open()
    {
        var port = new SerialPort(_name, _baudRate) { ReadTimeout = PatienceMs, WriteTimeout = PatienceMs };
        port.Open();
        _port = port;
        _silence.Restart();
    }

    private string RemedyFor(Exception failure)
    {
        string[] ports = [.. SerialPort.GetPortNames().Order()];
        if (!ports.Contains(_name, StringComparer.OrdinalIgnoreCase) && !Path.Exists(_name))
        {
            return ports.Length == 0
                ? "This computer has none: plug the adapter in."
                : $"Give {Setting.SerialPort} one of: {string.Join(", ", ports)}.";
        }

        return failure is UnauthorizedAccessException
            ? "Check that it is one and that no program is using it; on Linux, join the group that owns it (dialout or uucp)."
            : $"Check that it is a serial port that can run at {_baudRate} baud.";
    }
}
