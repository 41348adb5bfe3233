namespace NanoHolter.Analysis.Waves;

/// <summary>Finds the samples of the history by their time in milliseconds from one beat's R mark.</summary>
internal sealed class BeatClock
{
    /// <summary>A fine position is an index of the history, before its mask, with this many bits of fraction.</summary>
    public const int FractionBits = 14;

    /// <summary>All longer times are alike to the waves.</summary>
    public const int FarMs = 2000;

    public readonly short[] Microvolts;
    public readonly int Mask;

    /// <summary>The fine positions in a millisecond.</summary>
    public readonly int OneMs;

    /// <summary>The R mark's index in the history, before its mask.</summary>
    public int Mark;

    /// <summary>The history holds signal from this time to <see cref="LatestMs"/>.</summary>
    public int EarliestMs;
    public int LatestMs;

    private const int Half = 1 << (FractionBits - 1);
    private const int HarmlessGapMs = 24;
    private const int EdgeMs = 24;

    private readonly SignalHistory _history;
    private readonly int _farSamples;
    private readonly int _harmlessGapSamples;

    // The input's indices from the start of the recent gaps to their end.
    private long _gapStart = int.MinValue;
    private long _gapEnd = int.MinValue;

    public BeatClock(SampleRate rate, SignalHistory history)
    {
        _history = history;
        Microvolts = history.Microvolts;
        Mask = history.Mask;
        OneMs = rate.Samples(1 << FractionBits);
        _farSamples = rate.Samples(FarMs);
        _harmlessGapSamples = rate.Samples(HarmlessGapMs);
    }

    public void NoteGap(long firstIndex, long endIndex)
    {
        if (firstIndex == _gapEnd || endIndex - firstIndex > _harmlessGapSamples)
        {
            _gapStart = firstIndex - _gapEnd < _farSamples / 2 ? _gapStart : firstIndex;
            _gapEnd = endIndex;
        }
    }

    public void Set(long beatSampleIndex)
    {
        long mark = beatSampleIndex + _history.DelaySamples;
        Mark = (int)mark & Mask;
        long start = beatSampleIndex >= _gapStart && _gapEnd > _history.Start ? _gapEnd : _history.Start;
        long end = beatSampleIndex < _gapEnd && _gapStart < _history.End ? _gapStart : _history.End;
        EarliestMs = -Milliseconds(beatSampleIndex - start);
        LatestMs = Milliseconds(end - 1 - mark);
    }

    /// <summary>Whether a boundary lies so near an end of the signal that the wave may go on beyond it.</summary>
    public bool IsCutOff(int ms) => ms < EarliestMs + EdgeMs || ms > LatestMs - EdgeMs;

    /// <summary>Shifting the result right by <see cref="FractionBits"/> gives the nearest sample.</summary>
    public int FinePosition(int ms) => (Mark << FractionBits) + Half + (ms * OneMs);

    /// <summary>The nearest count of samples to a time of either sign.</summary>
    public int Samples(int ms) => ((ms * OneMs) + Half) >> FractionBits;

    /// <summary>A duration, kept between 0 and <see cref="FarMs"/>.</summary>
    public int Milliseconds(long samples) =>
        samples >= _farSamples ? FarMs : samples > 0 ? ((int)samples << FractionBits) / OneMs : 0;
}
