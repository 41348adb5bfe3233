namespace NanoHolter.Analysis;

/// <summary>Implement this beside <see cref="IAnalysisListener"/>, in the same class, to receive episodes too.</summary>
public interface IEpisodeListener
{
    /// <summary>
    /// An episode is announced once while it lasts and closed once, with the same kind and start.
    /// One that is over by the time it is recognised is only closed. The object is reused: copy what you keep.
    /// </summary>
    void OnEpisode(Episode episode);
}
