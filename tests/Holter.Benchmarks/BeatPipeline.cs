using BenchmarkDotNet.Attributes;
using Holter.Analysis;
using Holter.Datasets.Synthetic;
using Holter.Methods;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Benchmarks;

/// <summary>From millivolts in memory to beat rows, on half an hour of ECG at MIT-BIH's rate. Times are for one sample.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class BeatPipeline
{
    private const int RateHz = 360;
    private const int Seconds = 1800;
    private const int SampleCount = RateHz * Seconds;

    private readonly double[] _millivolts = (SyntheticEcg.Realistic with { RateHz = RateHz, Seconds = Seconds }).Samples();
    private readonly double[] _withHum =
        (SyntheticEcg.Realistic with { RateHz = RateHz, Seconds = Seconds, HumMv = 0.5 }).Samples();

    private readonly PanTompkinsMethod _panTompkins = new();

    [Benchmark(OperationsPerInvoke = SampleCount, Baseline = true)]
    public int Beats() => Analyze(_millivolts, findsWaves: false);

    [Benchmark(OperationsPerInvoke = SampleCount)]
    public int BeatsAndWaves() => Analyze(_millivolts, findsWaves: true);

    // The hum canceller works only while there is hum.
    [Benchmark(OperationsPerInvoke = SampleCount)]
    public int BeatsAndWavesInHum() => Analyze(_withHum, findsWaves: true);

    [Benchmark(OperationsPerInvoke = SampleCount)]
    public int PanTompkins() => _panTompkins.Detect(new MemoryRecording(_millivolts, RateHz)).Count();

    private static int Analyze(double[] millivolts, bool findsWaves)
    {
        var info = new RecordingInfo("benchmark", "ECG", RateHz);
        var events = new EventCollector(info);
        var analyzer = new EcgAnalyzer(AnalyzerFeed.SettingsFor(info), events, new NoPacer()) { FindsWaves = findsWaves };
        var feed = new AnalyzerFeed(analyzer);
        feed.Add(millivolts);
        feed.Finish();
        return events.Take().Beats().Count();
    }
}
