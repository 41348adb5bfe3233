namespace NanoHolter.Analysis.Detection;

/// <summary>
/// The slope of the signal after piecewise-quadratic smoothing (Yefremov et al. 2026).
/// The paper repeats the kernel [1 6 1]/8. Three running sums of width w have the variance of w² - 1 such passes
/// and nearly their shape, at a cost that does not grow with w. Taking the slope cancels one of the three sums.
/// The low-pass has left nothing that a step of 8 ms would miss, so the sums take one sample in each stride.
/// </summary>
internal sealed class SmoothedSlope
{
    private const int StridesBetweenPolls = 4;

    /// <summary>The first position not yet taken in.</summary>
    public int NextPosition;

    /// <summary>At the last position taken in: w³ times the smoothed change in a stride.</summary>
    public int Slope;

    public readonly int StrideSamples;

    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private int _width;
    private int _change;

    public SmoothedSlope(SignalHistory history, IPacer pacer, int strideSamples, int widthSamples)
    {
        _history = history;
        _pacer = pacer;
        StrideSamples = strideSamples;
        _width = widthSamples;
    }

    public int WidthSamples => _width;

    public int DelaySamples => (3 * _width / 2) - StrideSamples;

    /// <summary>
    /// Moves on, a stride at a time, to the first slope whose square passes a limit. It stops short of <paramref name="end"/>,
    /// and then returns false.
    /// </summary>
    public bool TryFindSteeper(long limitSquared, int end)
    {
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        int width = _width, stride = StrideSamples, position = NextPosition, change = _change;
        long slope = Slope;
        int pollMask = (StridesBetweenPolls * stride) - 1;
        bool isFound = false;
        while (position - end < 0)
        {
            if ((position & pollMask) == 0)
            {
                _pacer.KeepSampling();
            }

            int middle = position - width - width;
            change += signal[position & mask] - signal[(middle - width) & mask]
                + (3 * (signal[middle & mask] - signal[(position - width) & mask]));
            slope += change;
            position += stride;
            if (slope * slope > limitSquared)
            {
                isFound = true;
                break;
            }
        }

        NextPosition = position;
        _change = change;
        Slope = (int)slope;
        return isFound;
    }

    /// <summary>
    /// Rebuilds the sums from the history, as if the width had always been this. It is a whole number of strides.
    /// </summary>
    public void Resize(int widthSamples)
    {
        _width = widthSamples;
        int newest = ((int)_history.End - 1) & -StrideSamples;
        NextPosition = newest + StrideSamples;
        Slope = SlopeAt(newest);
        _change = Slope - SlopeAt(newest - StrideSamples);
    }

    private int SlopeAt(int position)
    {
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        int slope = 0;
        for (int age = 0; age < (2 * _width) - StrideSamples; age += StrideSamples)
        {
            _pacer.KeepSampling();
            int weight = (_width - IntMath.Abs(age + StrideSamples - _width)) / StrideSamples;
            slope += weight * (signal[(position - age) & mask] - signal[(position - age - _width) & mask]);
        }

        return slope;
    }
}
