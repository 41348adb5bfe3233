namespace NanoHolter.Analysis.Detection;

/// <summary>
/// Local snap (Yoshida et al. 2026): moves from a steep edge to the R peak beside it.
/// The rule treats crests and troughs alike, so that swapped electrodes give the same marks.
/// </summary>
internal sealed class PeakSnap
{
    public const int ReachMs = ReachSteps * StrideMs;

    private const int ReachSteps = 8;
    private const int StrideMs = 8;
    private const int NearShoulderMs = 24;
    private const int FarShoulderMs = 72;

    // Of two deflections the first is the R wave if it is nearly as prominent, or if it is a fair r just before a deep S.
    private const int FirstBonusPercent = 20;
    private const int FairHeightPercent = 30;
    private const int RToSMs = 56;
    private const int FootMs = 40;

    // The side of the wearer's dominant mark is favoured, so that the mark does not hop between R and S.
    private const int DominantSideBonusPercent = 25;

    private readonly SignalHistory _history;
    private readonly SampleRate _rate;
    private readonly IPacer _pacer;
    private readonly int _stride;
    private readonly int _nearShoulder;
    private readonly int _farShoulder;

    public PeakSnap(SampleRate rate, SignalHistory history, IPacer pacer)
    {
        _history = history;
        _rate = rate;
        _pacer = pacer;
        _stride = rate.Samples(StrideMs);
        _nearShoulder = rate.Samples(NearShoulderMs);
        _farShoulder = rate.Samples(FarShoulderMs);
    }

    /// <summary>The R mark beside an edge. A polarity is 1 for a crest, -1 for a trough, and 0 where it is not known.</summary>
    public int MarkNear(int edge, int dominantPolarity, out int polarity)
    {
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        int stride = _stride;
        int crest = edge;
        int trough = edge;
        int highest = signal[edge & mask];
        int lowest = highest;
        for (int position = edge - (ReachSteps * stride), step = -ReachSteps; step <= ReachSteps; step++, position += stride)
        {
            if (step is -ReachSteps or 0)
            {
                _pacer.KeepSampling();
            }

            int value = signal[position & mask];
            if (value > highest)
            {
                highest = value;
                crest = position;
            }
            else if (value < lowest)
            {
                lowest = value;
                trough = position;
            }
        }

        int firstPolarity = crest - trough < 0 ? 1 : -1;
        int first = Climb(firstPolarity > 0 ? crest : trough, firstPolarity);
        _pacer.KeepSampling();
        int second = Climb(firstPolarity > 0 ? trough : crest, -firstPolarity);
        bool isFirst = IsFirstTheR(first, second, firstPolarity, dominantPolarity);
        polarity = isFirst ? firstPolarity : -firstPolarity;
        return isFirst ? first : second;
    }

    private bool IsFirstTheR(int first, int second, int firstPolarity, int dominantPolarity)
    {
        _pacer.KeepSampling();
        int firstWeight = firstPolarity * (100 + (dominantPolarity == firstPolarity ? DominantSideBonusPercent : 0));
        int secondWeight = -firstPolarity * (100 + (dominantPolarity == -firstPolarity ? DominantSideBonusPercent : 0));
        if (firstWeight * Prominence(first) / 100 * (100 + FirstBonusPercent) > secondWeight * Prominence(second))
        {
            return true;
        }

        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        int foot = signal[(first - _rate.Samples(FootMs)) & mask];
        int firstHeight = firstWeight * (signal[first & mask] - foot);
        int secondHeight = IntMath.Abs(secondWeight * (signal[second & mask] - foot));
        return second - first < _rate.Samples(RToSMs) && firstHeight > secondHeight / 100 * FairHeightPercent;
    }

    /// <summary>The tip that the coarse scan stepped over.</summary>
    private int Climb(int position, int polarity)
    {
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        int step = polarity * (signal[(position + 1) & mask] - signal[(position - 1) & mask]) > 0 ? 1 : -1;
        for (int left = _stride; left > 0 && polarity * (signal[(position + step) & mask] - signal[position & mask]) > 0; left--)
        {
            position += step;
        }

        return position;
    }

    /// <summary>The height above the shoulders at two widths, which suits narrow and wide complexes and ignores wander.</summary>
    private int Prominence(int position)
    {
        short[] signal = _history.Microvolts;
        int mask = _history.Mask;
        return (4 * signal[position & mask])
            - signal[(position - _nearShoulder) & mask] - signal[(position + _nearShoulder) & mask]
            - signal[(position - _farShoulder) & mask] - signal[(position + _farShoulder) & mask];
    }
}
