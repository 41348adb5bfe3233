using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Analysis;

/// <summary>The firmware's own analysis, at the recording's rate. Rows come as the input is read, in constant memory.</summary>
internal sealed class DeviceMethod : IDetectionMethod
{
    public string Name => "device";

    public IEnumerable<BeatRow> Detect(IRecording recording) => Detect(recording, null, null);

    /// <summary>Also shows the rhythm events and signal states; see <see cref="BeatJoiner"/>.</summary>
    public static IEnumerable<BeatRow> Detect(
        IRecording recording, Action<RhythmEvent, double, int>? rhythmSeen, Action<SignalState, double>? stateSeen)
    {
        recording = FirmwareRate.Fit(recording);
        EcgAnalyzer? analyzer = null;
        var joiner =
            new BeatJoiner(recording.Info, () => analyzer!.SampleCount) { RhythmSeen = rhythmSeen, StateSeen = stateSeen };
        analyzer = new EcgAnalyzer(AnalyzerFeed.SettingsFor(recording.Info), joiner, new NoPacer());
        var feed = new AnalyzerFeed(analyzer);

        double[] block = new double[IRecording.BlockSamples];
        int count;
        do
        {
            count = recording.Read(block);
            feed.Add(block.AsSpan(0, count));
            if (count == 0)
            {
                feed.Finish();
                joiner.Flush();
            }

            while (joiner.TryTake(out BeatRow? row))
            {
                yield return row;
            }
        }
        while (count > 0);
    }
}
