using NanoHolter.Analysis;
using NanoHolter.Analysis.Filters;

namespace Holter.Analysis;

/// <summary>The firmware's filters on their own, for showing the trace that the analysis sees.</summary>
internal sealed class DeviceFilter(SampleRate rate)
{
    private readonly EcgFilter _filter = new(rate);
    private readonly SignalHistory _history = new(rate, 0);
    private readonly NoPacer _pacer = new();

    public int DelaySamples => _filter.DelaySamples;

    public void Settle(int microvolts) => _filter.Settle(microvolts);

    public int[] Run(int[] microvolts)
    {
        int[] filtered = new int[microvolts.Length];
        for (int i = 0; i < microvolts.Length; i++)
        {
            _filter.Run(microvolts, i, i + 1, _history, _pacer);
            filtered[i] = _history.Microvolts[(int)(_history.End - 1) & _history.Mask];
        }

        return filtered;
    }
}
