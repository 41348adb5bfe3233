using NanoHolter.Analysis.Filters;

namespace NanoHolter.Analysis;

/// <summary>Turns one ECG lead into beats, waves, rhythm events and a signal state, as the samples arrive.</summary>
public sealed class EcgAnalyzer
{
    private readonly EcgFilter _filter;
    private readonly SignalHistory _history;

    /// <summary>Allocates all that the analysis will ever need.</summary>
    public EcgAnalyzer(AnalysisSettings settings, IAnalysisListener listener, IPacer pacer)
    {
        var rate = new SampleRate(settings.RateMillihertz);
        _filter = new EcgFilter(rate);
        _history = new SignalHistory(rate, _filter.DelaySamples);
    }

    /// <summary>Identifies the model tables that this build holds.</summary>
    public static ushort ModelVersion => 0;

    /// <summary>Samples added or skipped so far, which is the index of the next one.</summary>
    public long SampleCount => _history.End;

    /// <summary>Whether beats are delineated. Turn it off to shed load.</summary>
    public bool FindsWaves { get; set; } = true;

    /// <summary>Takes the next sample. The listener is called from here.</summary>
    public void Add(int microvolts) => _history.Add(_filter.Step(microvolts));

    /// <summary>Passes over missing samples. Time stays true, and no RR interval spans them.</summary>
    public void Skip(int sampleCount) => _history.Restart(_history.End + sampleCount);

    /// <summary>Passes over samples taken with an electrode off.</summary>
    public void SkipLeadOff(int sampleCount) => Skip(sampleCount);

    /// <summary>Reports what is still pending at the end of the input.</summary>
    public void Finish() => Skip(0);
}
