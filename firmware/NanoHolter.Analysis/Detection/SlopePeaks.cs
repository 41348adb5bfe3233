namespace NanoHolter.Analysis.Detection;

/// <summary>
/// Finds the candidates for a beat: the peaks of the slope that pass a threshold and that no steeper one soon follows.
/// Both slopes count, so polarity does not matter. A peak's strength is about the height of its edge, in microvolts.
/// </summary>
internal sealed class SlopePeaks
{
    public const int AdaptEveryMs = 900;

    private const int LongestStrideMs = 8;
    private const int QuietWidthMs = 16;
    private const int NoisyWidthMs = 24;
    private const int HoldMs = 96;
    private const int WeakestMicrovolts = 20;
    private const int ThresholdDivisor = 12;

    // Holds the peaks from one before the oldest that awaits its score to the newest.
    private const int Capacity = 8;
    private const int SlotMask = Capacity - 1;

    /// <summary>The number of peaks so far. It wraps, as do the numbers and positions of peaks.</summary>
    public int Count;

    /// <summary>The strength of the peak that is being held against steeper ones, or 0.</summary>
    public int HeldStrength;

    private readonly IPacer _pacer;
    private readonly SignalHistory _history;
    private readonly SampleRate _rate;
    private readonly SmoothedSlope _slope;
    private readonly int _holdSamples;
    private readonly int[] _positions = new int[Capacity];
    private readonly int[] _strengths = new int[Capacity];

    private int _threshold;
    private int _holdEnd;

    private int _strongestLately;
    private int _strongestBefore;

    public SlopePeaks(SampleRate rate, SignalHistory history, IPacer pacer)
    {
        _pacer = pacer;
        _history = history;
        _rate = rate;
        _slope = new SmoothedSlope(history, pacer, rate.PowerOfTwoWithin(LongestStrideMs));
        _holdSamples = WholeStrides(HoldMs);
        Restart();
    }

    /// <summary>The strongest peak since the last adaptation but one.</summary>
    public int RecentStrength => IntMath.Max(_strongestLately, _strongestBefore);

    /// <summary>No peak that is still to be found lies before this position.</summary>
    public int SettledPosition => (HeldStrength != 0 ? _holdEnd - _holdSamples : (int)_history.End) - _slope.DelaySamples;

    public int PositionOf(int peak) => _positions[peak & SlotMask];

    public int StrengthOf(int peak) => _strengths[peak & SlotMask];

    /// <summary>Takes in what has been added to the history.</summary>
    public void CatchUp()
    {
        int end = (int)_history.End;
        while (true)
        {
            _pacer.KeepSampling();
            bool holdEnds = HeldStrength != 0 && _holdEnd - end < 0;
            int slope = _slope.FindSteeper(HeldStrength == 0 ? _threshold : HeldStrength, holdEnds ? _holdEnd + 1 : end);
            if (slope != 0)
            {
                HeldStrength = slope;
                _holdEnd = _slope.NextPosition - _slope.StrideSamples + _holdSamples;
            }
            else if (holdEnds)
            {
                KeepHeldPeak();
            }
            else
            {
                return;
            }
        }
    }

    /// <summary>
    /// Follows the wearer and the noise. The threshold rests on the weaker of the dominant beat and the recent peaks,
    /// so that neither a burst of noise nor a fall in amplitude hides beats for long.
    /// </summary>
    public void Adapt(int dominantStrength, bool isNoisy)
    {
        _strongestBefore = _strongestLately;
        _strongestLately = 0;

        if (HeldStrength == 0)
        {
            _slope.WidthSamples = WholeStrides(isNoisy ? NoisyWidthMs : QuietWidthMs);
        }

        int level = dominantStrength == 0 ? RecentStrength : IntMath.Min(dominantStrength, RecentStrength);
        _threshold = IntMath.Max(level / ThresholdDivisor, WeakestMicrovolts);
    }

    /// <summary>Starts again on a history that has just been restarted.</summary>
    public void Restart()
    {
        System.Array.Clear(_strengths, 0, Capacity);
        HeldStrength = _strongestLately = _strongestBefore = 0;
        _slope.NextPosition = (((int)_history.End - 1) & -_slope.StrideSamples) + _slope.StrideSamples;
        _pacer.KeepSampling();
        Adapt(0, false);
    }

    private int WholeStrides(int ms)
    {
        int stride = _slope.StrideSamples;
        return (_rate.Samples(ms) + (stride / 2)) / stride * stride;
    }

    private void KeepHeldPeak()
    {
        _pacer.KeepSampling();
        int strength = HeldStrength;
        int slot = Count++ & SlotMask;
        _positions[slot] = SettledPosition;
        _strengths[slot] = strength;
        _strongestLately = IntMath.Max(_strongestLately, strength);
        HeldStrength = 0;
    }
}
