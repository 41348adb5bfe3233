using System.CommandLine;
using Holter.Formats.Captures;
using Holter.Live.Devices;
using Holter.Signals;

namespace Holter.Cli.Workflow;

/// <summary>Gives a command the flags that name a serial port and a capture, and follows a device by them.</summary>
internal sealed class DeviceFlags(Command command)
{
    public Option<string> Port { get; } = command.AddText(
        "--port", "port", "The serial port, such as /dev/ttyUSB0 or COM5. It must be isolated while electrodes are on a person.");

    private Option<int?> Baud { get; } = command.AddOption<int?>("--baud", "rate", "The port's speed.")
        .Within(1200, 5_000_000).WithDefault(SerialLink.DefaultBaudRate);

    public Option<string> Out { get; } = command.AddText("--out", "file", "The .holter capture to record to.");

    private Option<bool> Force { get; } = command.AddSwitch("--force", "Replaces the capture, once a device has answered.");

    public SerialLink OpenPort(ParseResult parse) =>
        new(parse.GetRequiredValue(Port), parse.GetValue(Baud)!.Value, parse.Error.WriteLine);

    /// <summary>Null without <c>--out</c>. A name without the extension of a capture gets it.</summary>
    public CaptureFile? CreateCapture(ParseResult parse)
    {
        if (parse.GetValue(Out) is not { } path)
        {
            return null;
        }

        string ending = path.EndsWith(Capture.Extension, StringComparison.OrdinalIgnoreCase) ? "" : Capture.Extension;
        return CaptureFile.Create(path + ending, parse.GetValue(Force), DateTimeOffset.Now);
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
