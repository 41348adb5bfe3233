namespace NanoHolter.Monitor.Sampling;

/// <summary>
/// Predicts when each of the chip's conversions ends, from the last one that was watched and the period so far.
/// </summary>
internal sealed class ConversionClock
{
    /// <summary><see cref="FinePeriod"/> is in microseconds with this many fractional bits.</summary>
    public const int FractionBits = 8;

    private const int SettlingPeriods = 4;

    // Each measurement of the period is averaged with this many samples' worth of the earlier ones.
    private const int MemorySamples = 1024;

    // The latest conversion that was watched, by the pulse counter, and its time with the margin.
    private int _anchorConversion;
    private long _anchorAt;

    // Predicted times lie this far after the best guess, so that a read is seldom too early.
    private int _margin;

    /// <summary>How many conversions came before the latest one that was watched, since <see cref="Start"/>.</summary>
    public long WatchedConversion;

    /// <summary>The time between conversions, in 1/256 µs.</summary>
    public long FinePeriod;

    public int PeriodMicroseconds;

    /// <summary>What rounding to <see cref="PeriodMicroseconds"/> leaves out of <see cref="FinePeriod"/>.</summary>
    public int FineRemainder;

    /// <summary>A conversion may end this much before its predicted time.</summary>
    public int UncertaintyMicroseconds;

    /// <summary>When <see cref="WatchedConversion"/> ended.</summary>
    public long WatchedAt => _anchorAt - _margin;

    /// <summary>From START until the first conversion has surely ended.</summary>
    public static long SettlingMicroseconds(long finePeriod) =>
        ((SettlingPeriods * finePeriod) + (finePeriod / 16)) >> FractionBits;

    /// <summary>Begins with a chip that has just been started.</summary>
    public void Start(long now, int firstConversion, long finePeriod)
    {
        SetPeriod(finePeriod);
        _margin = PeriodMicroseconds / 16;
        UncertaintyMicroseconds = 2 * _margin;
        WatchedConversion = 0;
        _anchorConversion = firstConversion;
        _anchorAt = now + SettlingMicroseconds(finePeriod);
    }

    public long TimeOf(int conversion) => _anchorAt + (((conversion - _anchorConversion) * FinePeriod) >> FractionBits);

    /// <summary>The conversion whose predicted time is nearest.</summary>
    public int ConversionAt(long time) => _anchorConversion + (int)PeriodsIn(time - _anchorAt);

    public long PeriodsIn(long microseconds) => ((microseconds << FractionBits) + (FinePeriod >> 1)) / FinePeriod;

    /// <summary>
    /// Takes a conversion that ended at <paramref name="seenAt"/>, or up to <paramref name="uncertainty"/> µs before.
    /// Returns false if no oscillator could have drifted so far.
    /// </summary>
    public bool TryCorrect(int conversion, long seenAt, int uncertainty)
    {
        long earliest = seenAt - uncertainty;
        long predicted = TimeOf(conversion) - _margin;
        long error = earliest + (uncertainty / 2) - predicted;
        long tolerance = (PeriodMicroseconds * 3 / 4) + ((seenAt - _anchorAt) / 1024);
        if (error > tolerance || error < -tolerance)
        {
            return false;
        }

        // Polling is too slow to time the edge exactly, so what was seen is averaged with the prediction.
        long edge = predicted + (error / 2);
        edge = edge < earliest ? earliest : edge > seenAt ? seenAt : edge;
        SetPeriod(FinePeriod + ((error << FractionBits) / (conversion - _anchorConversion + MemorySamples)));
        _margin = (PeriodMicroseconds / 32) + (uncertainty / 16);
        UncertaintyMicroseconds = (uncertainty / 2) + _margin;
        WatchedConversion += conversion - _anchorConversion;
        _anchorConversion = conversion;
        _anchorAt = edge + _margin;
        return true;
    }

    private void SetPeriod(long finePeriod)
    {
        FinePeriod = finePeriod;
        PeriodMicroseconds = (int)((finePeriod + (1 << (FractionBits - 1))) >> FractionBits);
        FineRemainder = (int)(finePeriod - (PeriodMicroseconds << FractionBits));
    }
}
