using System.CommandLine;
using Holter.Formats.Captures;
using Holter.Live.Devices;
using Holter.Signals;

namespace Holter.Cli.Workflow;

/// <summary>Gives a command the flags that name a serial port and a capture, and follows a device by them.</summary>
internal sealed class DeviceFlags
{
    private readonly Option<int> _baud = new Option<int>("--baud")
    {
        HelpName = "rate",
        Description = "The port's speed.",
        DefaultValueFactory = _ => SerialLink.DefaultBaudRate,
    }.Within(1200, 5_000_000);

    private readonly Option<bool> _force = new("--force") { Description = "Replaces the capture, once a device has answered." };

    public DeviceFlags(Command command)
    {
        command.Add(Port);
        command.Add(_baud);
        command.Add(Out);
        command.Add(_force);
    }

    public Option<string> Port { get; } = new("--port")
    {
        HelpName = "port",
        Description = "The serial port, such as /dev/ttyUSB0 or COM5. It must be isolated while electrodes are on a person.",
    };

    public Option<string> Out { get; } = new("--out") { HelpName = "file", Description = "The .holter capture to record to." };

    public SerialLink OpenPort(ParseResult parse) =>
        new(parse.GetRequiredValue(Port), parse.GetValue(_baud), parse.Error.WriteLine);

    /// <summary>Null without <c>--out</c>. A name without the extension of a capture gets it.</summary>
    public CaptureFile? CreateCapture(ParseResult parse)
    {
        if (parse.GetValue(Out) is not { } path)
        {
            return null;
        }

        string ending = path.EndsWith(Capture.Extension, StringComparison.OrdinalIgnoreCase) ? "" : Capture.Extension;
        return CaptureFile.Create(path + ending, parse.GetValue(_force), DateTimeOffset.Now);
    }

    /// <summary>Says what a finished session recorded. A capture of nothing cannot be read, and is removed.</summary>
    public static void Conclude(ParseResult parse, DeviceSession session, RecordingProgress progress)
    {
        if (session.Capture is not { } capture)
        {
            return;
        }

        if (!session.HasHeardDevice)
        {
            capture.Dispose();
            if (!capture.KeepsOldFile)
            {
                File.Delete(capture.Path);
            }

            throw new HolterException("no device answered, so nothing was recorded. Check its power and its connection.");
        }

        string missing = session.Decoder.MissingFrames is > 0 and var frames ? $"; {frames:N0} frames are missing" : "";
        string path = Excerpt.Printable(capture.Path);
        parse.Error.WriteLine($"Recorded {progress.ElapsedText} with {progress.BeatCount:N0} beats to {path}{missing}.");
    }
}
