namespace NanoHolter.Analysis.Detection;

/// <summary>
/// The slope of the signal after piecewise-quadratic smoothing (Yefremov et al. 2026).
/// The paper repeats the kernel [1 6 1]/8. Three running sums of width w have the variance of w² - 1 such passes
/// and nearly their shape, at a cost that does not grow with w. Taking the slope cancels one of the three sums.
/// The low-pass has left nothing that a step of 8 ms would miss, so the sums take one sample in each stride.
/// </summary>
internal sealed class SmoothedSlope
{
    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly int _stride;
    private int _width;
    private int _change;
    private int _slope;

    public SmoothedSlope(SignalHistory history, IPacer pacer, int strideSamples, int widthSamples)
    {
        _history = history;
        _pacer = pacer;
        _stride = strideSamples;
        _width = widthSamples;
    }

    public int WidthSamples => _width;

    public int DelaySamples => (3 * _width / 2) - _stride;

    /// <summary>Takes in the history's newest sample, once a stride. The result is w³ times the smoothed change in a stride.</summary>
    public int Next(int position)
    {
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        int width = _width;
        return _slope += _change += signal[position & mask] - (3 * signal[(position -= width) & mask])
            + (3 * signal[(position -= width) & mask]) - signal[(position - width) & mask];
    }

    /// <summary>Rebuilds the sums from the history, as if the width had always been this. It is a whole number of strides.</summary>
    public void Resize(int widthSamples)
    {
        _width = widthSamples;
        int newest = ((int)_history.End - 1) & -_stride;
        _slope = SlopeAt(newest);
        _change = _slope - SlopeAt(newest - _stride);
    }

    private int SlopeAt(int position)
    {
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        int slope = 0;
        for (int age = 0; age < (2 * _width) - _stride; age += _stride)
        {
            _pacer.KeepSampling();
            int weight = (_width - IntMath.Abs(age + _stride - _width)) / _stride;
            slope += weight * (signal[(position - age) & mask] - signal[(position - age - _width) & mask]);
        }

        return slope;
    }
}
