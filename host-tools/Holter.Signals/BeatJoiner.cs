namespace Holter.Signals;

/// <summary>Joins each beat of a stream to the waves that follow it.</summary>
internal sealed class BeatJoiner
{
    // Waves follow within one beat or 2 s. A beat that has waited well past both will get none: they were shed or lost.
    private const int LongestWaitBeats = 3;
    private const double LongestWaitSeconds = 4;

    private readonly Queue<BeatRow> _waiting = new();

    /// <summary>Takes any event, and gives the rows that then wait for nothing more, in time order.</summary>
    public IEnumerable<BeatRow> Add(StreamEvent next)
    {
        if (next is BeatEvent beat)
        {
            _waiting.Enqueue(beat.Row);
        }

        while (_waiting.TryPeek(out BeatRow? row) && EndsWait(next, row))
        {
            _waiting.Dequeue();
            yield return next is WavesEvent waves && waves.Seconds == row.TimeSeconds ? row with { Waves = waves.Waves } : row;
        }
    }

    private bool EndsWait(StreamEvent next, BeatRow row) => next switch
    {
        WavesEvent => next.Seconds >= row.TimeSeconds,
        BeatEvent => _waiting.Count > LongestWaitBeats && next.Seconds - row.TimeSeconds > LongestWaitSeconds,
        _ => next is EndEvent,
    };
}
