using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Analysis;

/// <summary>
/// Gives millivolts to the firmware's analyzer. A run of missing samples is one gap, however the blocks cut it.
/// </summary>
internal sealed class AnalyzerFeed(EcgAnalyzer analyzer, Action<long, int>? gapSeen = null)
{
    private int _missingSamples;

    /// <summary>The default settings at a recording's rate.</summary>
    public static AnalysisSettings SettingsFor(RecordingInfo info) =>
        FirmwareRate.Accepts(info.RateHz)
            ? new AnalysisSettings { RateMillihertz = (int)Math.Round(info.RateHz * 1000) }
            : throw new HolterException(
                $"{info.Name}: the firmware takes 125 to 2048 Hz, not {info.RateHz:G6} Hz. Check {Setting.Rate}.");

    public void Add(ReadOnlySpan<double> millivolts)
    {
        foreach (double sample in millivolts)
        {
            if (double.IsFinite(sample))
            {
                EndGap();
                analyzer.Add(Voltage.Microvolts(sample));
            }
            else if (++_missingSamples == int.MaxValue)
            {
                EndGap();
            }
        }
    }

    public void Finish()
    {
        EndGap();
        analyzer.Finish();
    }

    private void EndGap()
    {
        if (_missingSamples > 0)
        {
            gapSeen?.Invoke(analyzer.SampleCount, _missingSamples);
            analyzer.Skip(_missingSamples);
            _missingSamples = 0;
        }
    }
}
