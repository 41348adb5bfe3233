namespace NanoHolter.Analysis;

/// <summary>Receives the results. The objects are reused for the next event: copy what you keep.</summary>
public interface IAnalysisListener
{
    /// <summary>A heartbeat. Beats come in time order.</summary>
    void OnBeat(Beat beat);

    /// <summary>The waves of a beat already reported, at most one beat or 2 s after it.</summary>
    void OnWaves(BeatWaves waves);

    /// <summary>A rhythm event; <see cref="RhythmEvent"/> gives the meaning of <paramref name="value"/>.</summary>
    void OnRhythm(RhythmEvent kind, long sampleIndex, int value);

    /// <summary>The state of the signal from <paramref name="sampleIndex"/> on.</summary>
    void OnSignalState(SignalState state, long sampleIndex);
}
