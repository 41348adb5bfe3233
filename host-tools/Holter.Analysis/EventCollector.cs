using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Monitor;

namespace Holter.Analysis;

/// <summary>Listens to the firmware's analysis where it runs on the host, and turns what it says into events.</summary>
/// <param name="axis">Turns sample indices into seconds.</param>
/// <param name="samplesRead">How much input has been read, asked as each event arrives. Null where nobody knows.</param>
internal sealed class EventCollector(RecordingInfo axis, Func<long>? samplesRead = null) : IAnalysisListener, IEpisodeListener
{
    private readonly Queue<StreamEvent> _events = new();

    /// <summary>The event that opens the stream.</summary>
    public RunEvent Run(RhythmLimits limits) =>
        new(axis.StartSeconds, axis.RateHz, RunEvent.Unpack(FirmwareVersion.Packed), EcgAnalyzer.ModelVersion, IsRestart: false)
        {
            Limits = limits,
        };

    /// <summary>Hands out the events so far, and forgets them.</summary>
    public IEnumerable<StreamEvent> Take()
    {
        while (_events.TryDequeue(out StreamEvent? next))
        {
            yield return next;
        }
    }

    public void OnBeat(Beat beat) => _events.Enqueue(BeatEvent.Of(beat, axis.SecondsAt, samplesRead?.Invoke()));

    public void OnWaves(BeatWaves waves) => _events.Enqueue(WavesEvent.Of(waves, axis.SecondsAt));

    public void OnEpisode(Episode episode) => _events.Enqueue(EpisodeEvent.Of(episode, axis.SecondsAt, samplesRead?.Invoke()));

    public void OnRhythm(RhythmEvent kind, long sampleIndex, int value) =>
        _events.Enqueue(new RhythmNotice(axis.SecondsAt(sampleIndex), kind, value));

    public void OnSignalState(SignalState state, long sampleIndex) =>
        _events.Enqueue(new StateEvent(axis.SecondsAt(sampleIndex), state));

    public void OnGap(long firstIndex, int sampleCount) =>
        _events.Enqueue(new GapEvent(axis.SecondsAt(firstIndex), axis.SecondsAt(firstIndex + sampleCount), sampleCount));
}
