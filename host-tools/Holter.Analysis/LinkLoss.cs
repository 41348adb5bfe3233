using Holter.Signals;

namespace Holter.Analysis;

/// <summary>
/// Shows in a device's events what the link lost: a silence becomes a gap, and no good interval starts at a lost beat.
/// Beats that the backlog delivers late leave no gap.
/// </summary>
internal sealed class LinkLoss
{
    // The device sends its status more often than this.
    private const double LongestSilenceSeconds = 5;
    private const double LongestSilenceWithLostBeatSeconds = 2;
    private const double SameIntervalMs = 20;

    private double? _knownUntil;
    private double _lastBeatSeconds = double.NaN;

    /// <summary>Gives the event, after the gap that it reveals, if any.</summary>
    public IEnumerable<StreamEvent> Add(StreamEvent decoded)
    {
        double longestSilence = decoded is RunEvent ? 0 : LongestSilenceSeconds;
        if (decoded is BeatEvent { Row: var row })
        {
            bool followsOn = Math.Abs(((row.TimeSeconds - _lastBeatSeconds) * 1000) - (row.RrMs ?? double.NaN)) < SameIntervalMs;
            longestSilence = followsOn ? double.MaxValue : row.RrMs is null ? longestSilence : LongestSilenceWithLostBeatSeconds;
            decoded = followsOn ? decoded : new BeatEvent(row with { HasGoodInterval = false });
            _lastBeatSeconds = row.TimeSeconds;
        }

        // Other events are dated back or ahead, and so do not show when the device was heard.
        if (decoded is RunEvent or BeatEvent or StatusEvent or GapEvent or EndEvent)
        {
            if (_knownUntil is { } known && decoded.Seconds - known > longestSilence)
            {
                yield return new GapEvent(known, decoded.Seconds);
            }

            _knownUntil = Math.Max(_knownUntil ?? double.MinValue, (decoded as GapEvent)?.EndSeconds ?? decoded.Seconds);
        }

        yield return decoded;
    }
}
