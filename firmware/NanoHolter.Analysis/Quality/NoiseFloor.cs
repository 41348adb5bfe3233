namespace NanoHolter.Analysis.Quality;

/// <summary>
/// Tracks the median bend of the signal over 8 ms. Heartbeats are too brief to move a median, so this is the noise.
/// </summary>
internal sealed class NoiseFloor
{
    private const int StrideMs = 8;
    private const int FractionBits = 4;
    private const int PaceShift = 3;
    private const int SlowestPace = 4;
    private const int FirstReadingCount = 4;
    private const int StillMemoryReadings = 32;

    /// <summary>The share of recent readings that show no noise at all.</summary>
    public int StillPermille;

    private readonly SignalHistory _history;
    private readonly int _stride;
    private int _median;
    private int _firstReadings;

    public NoiseFloor(SampleRate rate, SignalHistory history)
    {
        _history = history;
        _stride = rate.Samples(StrideMs);
    }

    public int Microvolts => _median >> FractionBits;

    /// <summary>Returns the newest bend, in microvolts.</summary>
    public int TakeReading()
    {
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        int middle = (int)_history.End - 1 - _stride;
        int bend = signal[(middle + _stride) & mask] + signal[(middle - _stride) & mask] - (2 * signal[middle & mask]);
        bend = bend < 0 ? -bend : bend;
        StillPermille += ((bend <= 1 ? 1000 : 0) - StillPermille) / StillMemoryReadings;
        if (_firstReadings < FirstReadingCount)
        {
            // A median takes seconds to climb, and a recording may begin in noise.
            _median += ((bend << FractionBits) - _median) / ++_firstReadings;
            return bend;
        }

        int pace = (_median >> PaceShift) + SlowestPace;
        _median = bend << FractionBits > _median ? _median + pace : _median > pace ? _median - pace : 0;
        return bend;
    }
}
