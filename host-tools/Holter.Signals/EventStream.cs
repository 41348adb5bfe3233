namespace Holter.Signals;

/// <summary>The two tables that a stream of events holds.</summary>
internal static class EventStream
{
    /// <summary>The beats with their waves, as the stream is read.</summary>
    public static IEnumerable<BeatRow> Beats(this IEnumerable<StreamEvent> events) =>
        events.Append(new EndEvent(double.MaxValue)).Through<BeatRow>(() => new BeatJoiner().Add);

    /// <summary>Every episode once, closed, in order of start.</summary>
    public static IReadOnlyList<EpisodeEvent> Episodes(this IEnumerable<StreamEvent> events)
    {
        var log = new EpisodeLog();
        foreach (StreamEvent next in events)
        {
            log.Add(next);
        }

        return log.Finish();
    }

    /// <summary>Passes a stream through a stage that has a memory. Each reading of the result gets a new stage.</summary>
    public static IEnumerable<T> Through<T>(this IEnumerable<StreamEvent> events, Func<Func<StreamEvent, IEnumerable<T>>> stage)
    {
        foreach (T result in events.SelectMany(stage()))
        {
            yield return result;
        }
    }
}
