namespace NanoHolter.Analysis.Quality;

/// <summary>
/// Tracks the median of the signal's curvature, which is the magnitude of its second difference over 8 ms.
/// Heartbeats are too brief to move a median, so this is the noise.
/// </summary>
internal sealed class NoiseFloor
{
    private const int StrideMs = 8;
    private const int FractionBits = 4;
    private const int StepShift = 3;
    private const int SmallestStep = 4;
    private const int FirstReadingCount = 4;
    private const int StillMemoryReadings = 32;
    private const int WanderMemoryReadings = 24;

    /// <summary>The share of recent readings that show no noise at all.</summary>
    public int StillPermille;

    /// <summary>The mean distance of the filtered signal from zero. Motion raises it, though it has little curvature.</summary>
    public int WanderMicrovolts;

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

    /// <summary>Returns the newest curvature, in microvolts.</summary>
    public int TakeReading()
    {
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        int stride = _stride;
        int middle = (int)_history.End - 1 - stride;
        int level = signal[middle & mask];
        WanderMicrovolts += ((level < 0 ? -level : level) - WanderMicrovolts) / WanderMemoryReadings;

        // Two second differences in a row. In their sum, faint mains hum nearly cancels.
        int curvature = signal[(middle + stride) & mask] - level
            - signal[(middle - stride) & mask] + signal[(middle - stride - stride) & mask];
        curvature = curvature < 0 ? -curvature : curvature;
        StillPermille += ((curvature <= 1 ? 1000 : 0) - StillPermille) / StillMemoryReadings;
        if (_firstReadings < FirstReadingCount)
        {
            // A median takes seconds to climb, and a recording may begin in noise.
            _median += ((curvature << FractionBits) - _median) / ++_firstReadings;
            return curvature;
        }

        int step = (_median >> StepShift) + SmallestStep;
        _median = curvature << FractionBits > _median ? _median + step : _median > step ? _median - step : 0;
        return curvature;
    }
}
