using Holter.Signals;

namespace Holter.Analysis;

/// <summary>
/// Makes the events decoded from a device's bytes as whole as those of a file: it adds what the link lost, and the episodes
/// of firmware that sends none.
/// </summary>
internal sealed class DeviceStream
{
    private readonly LinkLoss _loss = new();
    private RhythmStage? _rhythm;
    private double _newestSeconds = double.MinValue;

    public static IEnumerable<StreamEvent> Of(IEnumerable<StreamEvent> decoded) =>
        decoded.Through<StreamEvent>(() => new DeviceStream().Add);

    public IEnumerable<StreamEvent> Add(StreamEvent decoded) => _loss.Add(decoded).SelectMany(WithEpisodes);

    private IEnumerable<StreamEvent> WithEpisodes(StreamEvent next)
    {
        IEnumerable<StreamEvent> events = [next];
        if (next is RunEvent run)
        {
            events = [.. _rhythm?.Add(new EndEvent(_newestSeconds)).OfType<EpisodeEvent>() ?? [], run];
            _rhythm = run.Limits is null ? new(run.Seconds, RhythmLimits.Default) : null;
        }
        else if (_rhythm is not null && next is not RhythmNotice)
        {
            // The device has sent its own rhythm events.
            events = _rhythm.Add(next).Where(found => found is not RhythmNotice);
        }

        _newestSeconds = Math.Max(_newestSeconds, next.Seconds);
        return events;
    }
}
