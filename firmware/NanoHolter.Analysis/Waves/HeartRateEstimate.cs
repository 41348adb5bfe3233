namespace NanoHolter.Analysis.Waves;

/// <summary>The mean RR interval and how much it varies, from which the windows take their lengths.</summary>
internal sealed class HeartRateEstimate
{
    public int MeanRrMs;

    /// <summary>See <see cref="PeakFeature.Irregularity"/>.</summary>
    public int Irregularity;

    private const int RestingRrMs = 850;
    private const int RrMemory = 3;
    private const int IrregularityMemory = 8;
    private const int LargestChange = 250;

    private int _intervals;
    private int _changes;
    private int _lastRrMs;

    public HeartRateEstimate() => Forget();

    /// <summary>From R to the peak of a usual T: 160 ms at 200 bpm, 280 ms at 60 and 340 ms at 30.</summary>
    public int ExpectedTPeakMs => 420 * MeanRrMs / (MeanRrMs + 500);

    public void Forget()
    {
        MeanRrMs = RestingRrMs;
        Irregularity = -1;
        _intervals = _changes = _lastRrMs = 0;
    }

    /// <summary>An interval beside a ventricular beat says nothing of the atria, and so does not count as irregular.</summary>
    public void Add(int rrMs, bool isBesideVentricular)
    {
        _intervals = IntMath.Min(_intervals + 1, RrMemory);
        MeanRrMs += (rrMs - MeanRrMs) / _intervals;
        if (_lastRrMs > 0 && !isBesideVentricular)
        {
            int change = IntMath.Min(1000 * IntMath.Abs(rrMs - _lastRrMs) / MeanRrMs, LargestChange);
            _changes = IntMath.Min(_changes + 1, IrregularityMemory);
            Irregularity += (change - Irregularity) / _changes;
        }

        _lastRrMs = isBesideVentricular ? 0 : rrMs;
    }
}
