using System.CommandLine;
using Holter.Analysis;
using Holter.Board;
using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Formats.Captures;
using Holter.Live;
using Holter.Live.Devices;
using Holter.Live.Viewing;
using Holter.Signals;

namespace Holter.Cli.Workflow;

internal sealed class ViewCommand(Command command)
{
    private readonly Argument<string> _input = command.AddArgument(InputFlags.OneInput(ArgumentArity.ZeroOrOne));
    private readonly DeviceFlags _device = new(command);
    private readonly Option<bool> _bluetooth = command.AddSwitch("--bluetooth", "Reaches the device through Web Bluetooth.");
    private readonly Option<double?> _speed =
        command.AddPositive("--speed", "factor", "Plays a file or the synthetic ECG this many times faster.");

    private readonly PageFlags _page = new(command);
    private readonly InputFlags _flags = new(command);

    public static Command Create()
    {
        var command = new HolterCommand(
            "view",
            "Shows a live ECG on a local page: from a device, from a file, or with neither a synthetic one on the virtual board.",
            "holter view --open",
            "holter view data/mitdb/119",
            "holter view --port /dev/ttyUSB0",
            "holter view --bluetooth --out walk.holter");
        command.SetAction(new ViewCommand(command).RunAsync);
        return command;
    }

    private Task RunAsync(ParseResult parse, CancellationToken stop)
    {
        bool[] sources =
            [parse.GetValue(_input) is not null, parse.GetValue(_device.Port) is not null, parse.GetValue(_bluetooth)];
        return sources switch
        {
            _ when sources.Count(isGiven => isGiven) > 1 =>
                throw new HolterException("view takes one source. Give a file, --port or --bluetooth."),
            [_, false, false] when parse.GetValue(_device.Out) is not null =>
                throw new HolterException("--out needs --port or --bluetooth. For a file, use 'holter simulate --capture'."),
            [_, false, false] => PlayAsync(parse, stop),
            _ => FollowDeviceAsync(parse, stop),
        };
    }

    private async Task FollowDeviceAsync(ParseResult parse, CancellationToken stop)
    {
        var feed = new LiveFeed();
        using BrowserLink? browser = parse.GetValue(_bluetooth) ? new BrowserLink(feed) : null;
        using SerialLink? serial = browser is null ? _device.OpenPort(parse) : null;
        await using LocalServer server = await ViewServer.StartAsync(_page.Port(parse), feed, browser);
        using CaptureFile? capture = _device.CreateCapture(parse);

        var presenter = new Presenter(feed);
        presenter.Introduce(parse.GetValue(_device.Port) ?? "Bluetooth", capture?.Path, usesBluetooth: browser is not null);
        _page.Announce(parse, server.Address);

        var progress = new RecordingProgress(TimeProvider.System, message => parse.Tell(message));
        Action<StreamEvent> decoded = presenter.Show;
        IDeviceLink link = (IDeviceLink?)browser ?? serial!;
        var session = new DeviceSession(link, TimeProvider.System, decoded + progress.See) { Capture = capture };
        await session.RunAsync(stop);
        DeviceFlags.Conclude(parse, session, progress);
    }

    private async Task PlayAsync(ParseResult parse, CancellationToken stop)
    {
        string? path = parse.GetValue(_input);
        Capture? capture = path is not null && InputFile.Find(path).IsCapture
            ? Recording.OpenCapture(path, _flags.Read(parse), message => parse.Warn($"{path}: {message}"))
            : null;
        using IRecording? recording = capture is not null ? null
            : path is not null ? _flags.Open(parse, path)
            : (SyntheticEcg.Realistic with { Seconds = TimeSpan.FromDays(7).TotalSeconds }).Open();

        var feed = new LiveFeed();
        var presenter = new Presenter(feed);
        string played = path is null ? "A synthetic ECG" : $"{Path.GetFileName(path)}, lead {recording?.Info.Lead},";
        presenter.Introduce(capture is null
            ? $"{played} on the virtual board"
            : $"{Path.GetFileName(path)}{(capture.HasWaveform ? "" : " (no waveform)")}");
        await using LocalServer server = await ViewServer.StartAsync(_page.Port(parse), feed, bluetooth: null);
        _page.Announce(parse, server.Address);
        try
        {
            await feed.FirstPage.WaitAsync(stop);
            IEnumerable<StreamEvent> events = capture is null
                ? Simulation.Events(recording!, new BoardOptions { StreamsWaveform = true })
                : AnalysedInput.Of(capture).Events;
            await Playback.RunAsync(events, presenter.Show, parse.GetValue(_speed) ?? 1, stop);
            presenter.End("The recording has ended.");
            await Task.Delay(Timeout.Infinite, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // Ctrl+C is how this command ends.
        }
    }
}
