namespace NanoHolter.Analysis.Detection;

/// <summary>
/// The slope of the signal after piecewise-quadratic smoothing (Yefremov et al. 2026).
/// The paper repeats the kernel [1 6 1]/8. Three moving averages of width w have the variance of w² - 1 such passes
/// and nearly their shape. The slope after them is a triangular mean of the signal's rises over w.
/// The low-pass has left nothing that a step of 8 ms would miss, so only one sample in each stride is read.
/// </summary>
internal sealed class SmoothedSlope
{
    private const int StridesBetweenPolls = 12;

    // A mean of rises can hardly pass a limit unless the middle one comes near it. Most of an ECG is passed over on that test.
    private const int NearLimitPercent = 70;

    /// <summary>The first position not yet looked at. The slope at a position uses no later sample.</summary>
    public int NextPosition;

    /// <summary>A whole number of strides.</summary>
    public int WidthSamples;

    public readonly int StrideSamples;

    private readonly SignalHistory _history;
    private readonly IPacer _pacer;

    public SmoothedSlope(SignalHistory history, IPacer pacer, int strideSamples)
    {
        _history = history;
        _pacer = pacer;
        WidthSamples = StrideSamples = strideSamples;
    }

    public int DelaySamples => (3 * WidthSamples / 2) - StrideSamples;

    /// <summary>
    /// Moves on, a stride at a time, past the first slope that is steeper than a limit, and returns its magnitude.
    /// It stops short of <paramref name="end"/>, and then returns 0. A slope is in microvolts per width.
    /// </summary>
    public int FindSteeper(int limit, int end)
    {
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        int width = WidthSamples, stride = StrideSamples;
        int near = limit * NearLimitPercent / 100;
        uint span = (uint)(2 * near);

        // The loop counts by the newer sample of the middle rise.
        int lag = width - stride;
        int middle = NextPosition - lag;
        for (int left = end - NextPosition; left > 0;)
        {
            _pacer.KeepSampling();
            int strides = (left + stride - 1) / stride;
            int nextPoll = middle + (stride * (strides < StridesBetweenPolls ? strides : StridesBetweenPolls));
            do
            {
                if ((uint)(signal[middle & mask] - signal[(middle - width) & mask] + near) > span)
                {
                    int slope = IntMath.Abs(SlopeAt(middle));
                    if (slope > limit)
                    {
                        NextPosition = middle + width;
                        return slope;
                    }
                }
            }
            while ((middle += stride) != nextPoll);

            left = end - lag - middle;
        }

        NextPosition = middle + lag;
        return 0;
    }

    /// <summary>The triangular mean of the rises around the one that ends at a position.</summary>
    public int SlopeAt(int middle)
    {
        _pacer.KeepSampling();
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        int width = WidthSamples, stride = StrideSamples;
        int sum = width * (signal[middle & mask] - signal[(middle - width) & mask]);
        for (int weight = stride; weight < width; weight += stride)
        {
            int earlier = middle - width + weight, later = middle - weight;
            sum += weight * (signal[earlier & mask] - signal[(earlier - width) & mask]
                + signal[(later + width) & mask] - signal[later & mask]);
        }

        return sum / (width * width / stride);
    }
}
