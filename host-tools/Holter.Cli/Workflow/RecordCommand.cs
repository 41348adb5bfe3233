using System.CommandLine;
using Holter.Formats.Captures;
using Holter.Live.Devices;

namespace Holter.Cli.Workflow;

internal static class RecordCommand
{
    private static readonly TimeSpan Longest = TimeSpan.FromDays(45);

    public static Command Create()
    {
        var command = new HolterCommand(
            "record",
            "Records a device's serial stream to a .holter capture, and reconnects by itself.",
            "holter record --port /dev/ttyUSB0 --out day.holter --duration 24h");
        var device = new DeviceFlags(command) { Port = { Required = true }, Out = { Required = true } };
        var duration = command.AddOption<TimeSpan?>(
            "--duration", "time", "Stops after this long, such as 90s, 30m or 24h. Without it, Ctrl+C stops.").ParsedBy(
            $"takes a time with its unit, such as 90s, 30m or 24h, up to {Longest.Days}d",
            text => Duration.Seconds(text) is > 0 and var seconds && seconds <= Longest.TotalSeconds
                ? TimeSpan.FromSeconds(seconds)
                : null);
        command.SetAction(async (parse, stop) =>
        {
            using SerialLink link = device.OpenPort(parse);
            using CaptureFile capture = device.CreateCapture(parse)!;
            using var end = CancellationTokenSource.CreateLinkedTokenSource(stop);
            end.CancelAfter(parse.GetValue(duration) ?? Timeout.InfiniteTimeSpan);

            var progress = new RecordingProgress(TimeProvider.System, message => parse.Tell(message));
            var session = new DeviceSession(link, TimeProvider.System, progress.See)
            {
                Capture = capture,
                Ticked = progress.Tick,
            };
            await session.RunAsync(end.Token);
            DeviceFlags.Conclude(parse, session, progress);
        });
        return command;
    }
}
