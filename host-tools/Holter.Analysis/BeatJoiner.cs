using System.Diagnostics.CodeAnalysis;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Analysis;

/// <summary>Joins each beat event to the waves event that follows it, and hands out the rows in time order.</summary>
/// <param name="axis">Turns the events' sample indices into seconds.</param>
/// <param name="samplesRead">How much input has been read, asked as each beat arrives. Null where nobody knows.</param>
internal sealed class BeatJoiner(RecordingInfo axis, Func<long>? samplesRead = null) : IAnalysisListener
{
    // Waves follow within one beat or 2 s. A beat that has waited well past both will get none: they were shed or lost.
    private const int LongestWaitBeats = 3;
    private const double LongestWaitSeconds = 4;

    private readonly Queue<(long SampleIndex, BeatRow Row)> _waiting = new();
    private readonly Queue<BeatRow> _ready = new();

    /// <summary>Sees each rhythm event, with its time in seconds and its value.</summary>
    public Action<RhythmEvent, double, int>? RhythmSeen { get; init; }

    /// <summary>Sees each signal state, with the time in seconds from which it holds.</summary>
    public Action<SignalState, double>? StateSeen { get; init; }

    /// <summary>Takes the oldest row that waits for nothing more.</summary>
    public bool TryTake([NotNullWhen(true)] out BeatRow? row) => _ready.TryDequeue(out row);

    /// <summary>Stops waiting for waves, as at the end of the input.</summary>
    public void Flush() => ReleaseBefore(long.MaxValue);

    public void OnBeat(Beat beat)
    {
        var row = new BeatRow(axis.SecondsAt(beat.SampleIndex))
        {
            ReportedSeconds = samplesRead is null ? null : axis.SecondsAt(samplesRead()),
            RrMs = beat.RrSamples > 0 ? beat.RrSamples * 1000.0 / axis.RateHz : null,
            Score = beat.ScorePercent / 100.0,
            Label = beat.Label,
            IsGood = beat.IsGood,
        };
        _waiting.Enqueue((beat.SampleIndex, row));
        while (_waiting.Count > LongestWaitBeats && row.TimeSeconds - _waiting.Peek().Row.TimeSeconds > LongestWaitSeconds)
        {
            _ready.Enqueue(_waiting.Dequeue().Row);
        }
    }

    public void OnWaves(BeatWaves waves)
    {
        long peak = waves.BeatSampleIndex;
        ReleaseBefore(peak);
        if (_waiting.TryPeek(out var beat) && beat.SampleIndex == peak)
        {
            var times = WaveTimes.From(point => waves[point] == BeatWaves.Absent ? null : axis.SecondsAt(peak + waves[point]));
            _ready.Enqueue(_waiting.Dequeue().Row with { Waves = times });
        }
    }

    public void OnRhythm(RhythmEvent kind, long sampleIndex, int value) =>
        RhythmSeen?.Invoke(kind, axis.SecondsAt(sampleIndex), value);

    public void OnSignalState(SignalState state, long sampleIndex) => StateSeen?.Invoke(state, axis.SecondsAt(sampleIndex));

    private void ReleaseBefore(long sampleIndex)
    {
        while (_waiting.TryPeek(out var beat) && beat.SampleIndex < sampleIndex)
        {
            _ready.Enqueue(_waiting.Dequeue().Row);
        }
    }
}
