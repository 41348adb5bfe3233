using NanoHolter.Analysis;
using NanoHolter.Analysis.Filters;

namespace Holter.Analysis;

/// <summary>The firmware's filters on their own, for showing the trace that the analysis sees.</summary>
internal sealed class DeviceFilter(SampleRate rate)
{
    private readonly HumCanceller _hum = new(rate, new NoPacer());
    private readonly EcgFilter _filter = new(rate);
    private readonly SignalHistory _history = new(rate, 0);

    // The end of the last block, which the filters read again, and then the samples that wait.
    private readonly List<int> _input = [];

    /// <summary>How far the last sample returned lags behind the last one given.</summary>
    public int DelaySamples => _filter.DelaySamples + WaitingSamples;

    private int WaitingSamples => _input.Count - _filter.ReachSamples;

    /// <summary>Starts afresh, as if the input had always had this value. Call it before the first samples.</summary>
    public void Settle(int microvolts)
    {
        _hum.Reset();
        _filter.Reset();
        _input.Clear();
        _input.AddRange(Enumerable.Repeat(microvolts, _filter.ReachSamples));
    }

    /// <summary>The next filtered samples. The last few wait until they fill a block that can be searched for hum.</summary>
    public int[] Run(int[] microvolts)
    {
        _input.AddRange(microvolts);
        var filtered = new List<int>();
        while (WaitingSamples >= rate.Samples(HumCanceller.ShortestSearchMs))
        {
            int first = _filter.ReachSamples;
            int count = Math.Min(WaitingSamples, rate.Samples(EcgAnalyzer.BlockMs));
            int[] block = [.. _input[..(first + count)]];
            _history.End = 0;
            _hum.Remove(block, first, block.Length);
            _filter.Run(block, first, block.Length, _history, new NoPacer());
            filtered.AddRange(_history.Microvolts.Take(count).Select(value => (int)value));
            _input.RemoveRange(0, block.Length);
            _input.InsertRange(0, block[count..]);
        }

        return [.. filtered];
    }
}
