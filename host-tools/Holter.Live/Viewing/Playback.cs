using System.Diagnostics;
using Holter.Board;
using Holter.Formats.Captures;
using Holter.Signals;

namespace Holter.Live.Viewing;

/// <summary>Plays files at the pace at which they were recorded, or a multiple of it.</summary>
internal static class Playback
{
    private const double LongestWaitSeconds = 2;

    /// <summary>Puts a recording on the electrodes of the virtual board.</summary>
    public static Task ThroughBoardAsync(IRecording recording, Action<StreamEvent> show, double speed, CancellationToken stop)
    {
        var decoder = new StreamDecoder(show);
        return new VirtualBoard(recording, new BoardOptions { StreamsWaveform = true }).RunInRealTimeAsync(
            bytes =>
            {
                decoder.Add(bytes.Span);
                return ValueTask.CompletedTask;
            },
            speed,
            stop);
    }

    /// <summary>Repeats what a device said. Nobody has to sit through the time for which it was away.</summary>
    public static async Task OfCaptureAsync(Capture capture, Action<StreamEvent> show, double speed, CancellationToken stop)
    {
        var elapsed = Stopwatch.StartNew();
        double newestSeconds = 0;
        double dueSeconds = 0;
        foreach (StreamEvent decoded in capture.Events())
        {
            dueSeconds += Math.Clamp(decoded.Seconds - newestSeconds, 0, LongestWaitSeconds) / speed;
            newestSeconds = Math.Max(newestSeconds, decoded.Seconds);
            await Task.Delay(TimeSpan.FromSeconds(Math.Max(0, dueSeconds - elapsed.Elapsed.TotalSeconds)), stop);
            show(decoded);
        }
    }
}
