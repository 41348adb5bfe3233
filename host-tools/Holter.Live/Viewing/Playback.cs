using System.Diagnostics;
using Holter.Signals;

namespace Holter.Live.Viewing;

/// <summary>Plays events at the speed at which they were recorded, or a multiple of it.</summary>
internal static class Playback
{
    private const double LongestWaitSeconds = 2;

    /// <summary>Nobody has to sit through the time for which a device was away.</summary>
    public static async Task RunAsync(
        IEnumerable<StreamEvent> events, Action<StreamEvent> show, double speed, CancellationToken stop)
    {
        var elapsed = Stopwatch.StartNew();
        double? newestSeconds = null;
        double dueSeconds = 0;
        foreach (StreamEvent decoded in events)
        {
            dueSeconds += Math.Clamp(decoded.Seconds - newestSeconds ?? 0, 0, LongestWaitSeconds) / speed;
            newestSeconds = Math.Max(newestSeconds ?? decoded.Seconds, decoded.Seconds);
            await Task.Delay(TimeSpan.FromSeconds(Math.Max(0, dueSeconds - elapsed.Elapsed.TotalSeconds)), stop);
            show(decoded);
        }
    }
}
