namespace NanoHolter.Analysis.Rhythm.Atrial;

/// <summary>
/// Measures whether the recent beats have P waves at a steady distance. A fibrillatory wave may pass for a P wave, but it
/// keeps no time with the beats.
/// </summary>
internal sealed class PWaveConsistency
{
    /// <summary>By <see cref="PWaveFeature"/>.</summary>
    public readonly int[] Features = new int[(int)PWaveFeature.PWaveChange + 1];

    /// <summary>The <see cref="Labels.LabelFeature.PWaveChange"/> of the beat that is added next.</summary>
    public int NextChange;

    // A trace of steady P waves speaks against fibrillation, so a long memory would hide its onset.
    private const int MemoryBeats = 5;
    private const int SamePrMs = 12;
    private const int FewestBeats = 3;

    // Without waves for this many beats they have been shed or turned off.
    private const int StaleBeats = 4;

    // From the P peak to R, or 0 with no P wave. The newest comes first.
    private readonly short[] _prMs = new short[MemoryBeats];
    private int _count;
    private int _beatsSinceWaves = StaleBeats;

    /// <summary>Whether the features rest on enough recent waves.</summary>
    public bool IsKnown => _count >= FewestBeats;

    public void Reset() => _count = Features[(int)PWaveFeature.LeftOutShare] = 0;

    /// <summary>Takes each beat, before its waves.</summary>
    public void AddBeat(bool isLeftOut)
    {
        Average(PWaveFeature.LeftOutShare, isLeftOut ? 1000 : 0, RrIrregularity.MemoryIntervals);
        if (!isLeftOut)
        {
            Average(PWaveFeature.PWaveChange, NextChange, IsKnown ? RrIrregularity.MemoryIntervals : _count + 1);
        }

        if (_beatsSinceWaves < StaleBeats)
        {
            _beatsSinceWaves++;
        }
        else
        {
            _count = 0;
        }
    }

    public void AddWaves(int prMs, bool isLeftOut)
    {
        _beatsSinceWaves = 0;
        if (isLeftOut)
        {
            return;
        }

        int lags = _count;
        int same = 0;
        for (int lag = 0; lag < lags && prMs != 0; lag++)
        {
            same += (uint)(_prMs[lag] - prMs + SamePrMs) <= 2 * SamePrMs ? 1 : 0;
        }

        System.Array.Copy(_prMs, 0, _prMs, 1, MemoryBeats - 1);
        _prMs[0] = (short)prMs;
        if (lags != 0)
        {
            Average(PWaveFeature.SamePrShare, 1000 * same / lags, _count);
        }

        _count = _count < MemoryBeats ? _count + 1 : _count;
        Average(PWaveFeature.PWaveShare, prMs != 0 ? 1000 : 0, _count);
    }

    private void Average(PWaveFeature feature, int value, int memory) =>
        Features[(int)feature] += (value - Features[(int)feature]) / memory;
}
