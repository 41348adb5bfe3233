using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Analysis;

/// <summary>The firmware's own analysis, at the recording's rate. Events come as the input is read, in constant memory.</summary>
internal sealed class DeviceMethod : IDetectionMethod
{
    public string Name => "device";

    public RhythmLimits Limits { get; init; } = RhythmLimits.Default;

    /// <summary>Other models than the shipped ones may be given, for cross-validation.</summary>
    public ModelSource Models { get; init; } = new(new NoPacer());

    public IEnumerable<BeatRow> Detect(IRecording recording) => Events(recording).Beats();

    public IEnumerable<StreamEvent> Events(IRecording recording)
    {
        recording = FirmwareRate.Fit(recording);
        EcgAnalyzer? analyzer = null;
        var collector = new EventCollector(recording.Info, () => analyzer!.SampleCount);
        analyzer = new EcgAnalyzer(Limits.SettingsAt(recording.Info.RateHz), collector, new NoPacer(), Models);
        var feed = new AnalyzerFeed(analyzer, collector.OnGap);
        yield return collector.Run(Limits) with { FindsFibrillation = true };

        double[] block = new double[IRecording.BlockSamples];
        int count;
        do
        {
            count = recording.Read(block);
            feed.Add(block.AsSpan(0, count));
            if (count == 0)
            {
                feed.Finish();
            }

            foreach (StreamEvent next in collector.Take())
            {
                yield return next;
            }
        }
        while (count > 0);

        yield return new EndEvent(recording.Info.SecondsAt(analyzer.SampleCount));
    }
}
