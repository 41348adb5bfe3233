using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Analysis;

/// <summary>
/// Gives millivolts to the firmware's analyzer. A run of missing samples is one gap, however the blocks cut it.
/// </summary>
internal sealed class AnalyzerFeed(EcgAnalyzer analyzer, Action<long, int>? gapSeen = null)
{
    // Samples with no jump between them go to the analyzer in runs, which is quicker and gives the same result.
    private readonly int[] _run = new int[256];
    private int _lastMicrovolts;
    private int _missingSamples;

    /// <summary>The default settings at a recording's rate.</summary>
    public static AnalysisSettings SettingsFor(RecordingInfo info) =>
        FirmwareRate.Accepts(info.RateHz)
            ? new AnalysisSettings { RateMillihertz = (int)Math.Round(info.RateHz * 1000) }
            : throw new HolterException(
                $"{info.Name}: the firmware takes 125 to 2048 Hz, not {info.RateHz:G6} Hz. Check {Setting.Rate}.");

    public void Add(ReadOnlySpan<double> millivolts)
    {
        while (!millivolts.IsEmpty)
        {
            int count = _missingSamples == 0 ? FillRun(millivolts) : 0;
            if (count > 0)
            {
                analyzer.AddSmooth(_run, 0, count);
            }
            else if (double.IsFinite(millivolts[0]))
            {
                EndGap();
                analyzer.Add(_lastMicrovolts = Voltage.Microvolts(millivolts[0]));
            }
            else if (++_missingSamples == int.MaxValue)
            {
                EndGap();
            }

            millivolts = millivolts[Math.Max(count, 1)..];
        }
    }

    public void Finish()
    {
        EndGap();
        analyzer.Finish();
    }

    private int FillRun(ReadOnlySpan<double> millivolts)
    {
        const int Step = EcgAnalyzer.SmoothStepMicrovolts;
        Span<int> run = _run.AsSpan(0, Math.Min(_run.Length, millivolts.Length));
        int last = _lastMicrovolts;
        int count = 0;
        for (; count < run.Length && double.IsFinite(millivolts[count]); count++)
        {
            int microvolts = Voltage.Microvolts(millivolts[count]);
            if (microvolts - last is > Step or < -Step)
            {
                break;
            }

            run[count] = last = microvolts;
        }

        _lastMicrovolts = last;
        return count;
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
