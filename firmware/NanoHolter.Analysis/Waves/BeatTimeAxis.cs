namespace NanoHolter.Analysis.Waves;

/// <summary>
/// The time axis of the beat that is being delineated, in milliseconds from its R mark. The wave stages work in milliseconds so
/// that one model serves every sampling rate. This class converts those times to places in the history, and knows how far the
/// real signal reaches on each side of the beat before a gap or an end.
/// </summary>
internal sealed class BeatTimeAxis
{
    /// <summary>A "fine position" is an index into the history in fixed point, with this many bits after the point.</summary>
    public const int FractionBits = 14;

    /// <summary>Longer times are cut to this, since nothing so far from a beat affects its waves.</summary>
    public const int FarMs = 2000;

    public readonly short[] Microvolts;
    public readonly int Mask;

    /// <summary>What a fine position grows by in one millisecond.</summary>
    public readonly int OneMs;

    /// <summary>The beat's <see cref="Beat.SampleIndex"/>.</summary>
    public long BeatSampleIndex;

    /// <summary>The R mark's place in <see cref="Microvolts"/>. Apply <see cref="Mask"/> after adding to it.</summary>
    public int Mark;

    /// <summary>There is real signal from this time to <see cref="LatestMs"/>.</summary>
    public int EarliestMs;
    public int LatestMs;

    private const int Half = 1 << (FractionBits - 1);

    // A gap this short is filled well enough to delineate across it.
    private const int HarmlessGapMs = 24;

    // A boundary this near the end of the real signal is not reported.
    private const int EdgeMs = 24;

    private readonly SignalHistory _history;
    private readonly int _farSamples;
    private readonly int _harmlessGapSamples;

    // The last gap, as indices of the input. Gaps that come within a second of each other are merged into one.
    private long _gapStart = int.MinValue;
    private long _gapEnd = int.MinValue;

    public BeatTimeAxis(SampleRate rate, SignalHistory history)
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

    /// <summary>Moves the axis to a beat.</summary>
    public void Set(long beatSampleIndex)
    {
        BeatSampleIndex = beatSampleIndex;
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
