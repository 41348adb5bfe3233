namespace NanoHolter.Analysis.Waves;

/// <summary>Finds the onset and offset of a QRS complex, and its Q and S.</summary>
internal sealed class QrsDelineator
{
    public const int StepsBefore = 8;
    public const int StepsAfter = 10;

    /// <summary>From the lowest to the highest point, in microvolts. It is at least 1.</summary>
    public int Height;

    /// <summary>256 for a complex that is all above the level before it, and -256 for one all below.</summary>
    public int Balance;

    public int OnsetMs;
    public int OffsetMs;

    private const int StepMs = 16;
    private const int ShortestSideMs = 20;
    private const int LongestSideMs = 180;
    private const int KneeDivisor = 6;
    private const int ScanStrideMs = 6;

    // The filters ring by a few percent of a sharp R, which is no Q or S.
    private const int ShallowestDivisor = 32;

    private readonly BeatTimeAxis _axis;
    private readonly IPacer _pacer;
    private readonly IBoundaryModel _boundaries;
    private readonly Outline _outline = new Outline(StepsBefore, StepsAfter, contextCount: 1);
    private int _qSamples;
    private int _sSamples;
    private int _dominantBeats;
    private int _followsLeft;

    /// <summary><paramref name="levels"/> is working memory, which others may use between calls.</summary>
    public QrsDelineator(BeatTimeAxis axis, IPacer pacer, IBoundaryModel boundaries, int[] levels)
    {
        _axis = axis;
        _pacer = pacer;
        _boundaries = boundaries;
        _outline.Levels = levels;
        _outline.Peak = StepsBefore;
    }

    public void Forget() => _dominantBeats = _followsLeft = 0;

    /// <summary>
    /// The complex keeps within <paramref name="earliestMs"/> and <paramref name="latestMs"/> where it can. Of a series of beats
    /// with the dominant shape, only one in a few is measured, and the others take its points.
    /// </summary>
    public void Delineate(int earliestMs, int latestMs, bool isDominant, BeatWaves waves)
    {
        if (!isDominant || _followsLeft-- == 0 || OnsetMs <= earliestMs || OffsetMs >= latestMs)
        {
            Measure(earliestMs, latestMs);
            _dominantBeats = IntMath.Min(_dominantBeats + (isDominant ? 1 : 0), TrackedWave.SettlingBeats);
            bool isWhole = OnsetMs > earliestMs && OffsetMs < latestMs && !_axis.IsCutOff(OnsetMs) && !_axis.IsCutOff(OffsetMs);
            _followsLeft = isDominant && isWhole && _dominantBeats == TrackedWave.SettlingBeats
                ? TrackedWave.MostFollowedBeats
                : 0;
        }

        _pacer.KeepSampling();
        Place(OnsetMs, _qSamples, WavePoint.QrsOnset, WavePoint.QPeak, waves);
        Place(OffsetMs, _sSamples, WavePoint.QrsOffset, WavePoint.SPeak, waves);
    }

    private static int Within(int value, int least, int most) => value < least ? least : value > most ? most : value;

    private void Measure(int earliestMs, int latestMs)
    {
        Outline outline = _outline;
        outline.First = StepsBefore - Within(-earliestMs / StepMs, 0, StepsBefore);
        outline.Last = StepsBefore + Within(latestMs / StepMs, 0, StepsAfter);
        Read(outline);
        _boundaries.Locate(outline, _axis.BeatSampleIndex);
        _pacer.KeepSampling();
        OnsetMs = Within(IntMath.Max(-outline.RiseMs, earliestMs), -LongestSideMs, -ShortestSideMs);
        OffsetMs = Within(IntMath.Min(outline.FallMs, latestMs), ShortestSideMs, LongestSideMs);

        int stride = _axis.Samples(ScanStrideMs);
        _qSamples = OppositeDeflection(_axis.Samples(OnsetMs), -stride);
        _sSamples = OppositeDeflection(_axis.Samples(OffsetMs), stride);
    }

    private void Place(int boundaryMs, int deflectionSamples, WavePoint boundary, WavePoint deflection, BeatWaves waves)
    {
        bool isCutOff = _axis.IsCutOff(boundaryMs);
        waves[boundary] = isCutOff ? BeatWaves.Absent : _axis.Samples(boundaryMs);
        waves[deflection] = isCutOff ? BeatWaves.Absent : deflectionSamples;
    }

    private void Read(Outline outline)
    {
        short[] signal = _axis.Microvolts;
        int mask = _axis.Mask;
        int[] levels = outline.Levels;
        int step = StepMs * _axis.OneMs;
        int position = _axis.FinePosition(StepMs * (outline.First - StepsBefore));
        int lowest = short.MaxValue;
        int highest = short.MinValue;
        _pacer.KeepSampling();
        for (int i = outline.First, last = outline.Last; i <= last; i++, position += step)
        {
            int level = levels[i] = signal[(position >> BeatTimeAxis.FractionBits) & mask];
            if (level > highest)
            {
                highest = level;
            }

            if (level < lowest)
            {
                lowest = level;
            }

            if ((i & 7) == 7)
            {
                _pacer.KeepSampling();
            }
        }

        int shoulders = levels[IntMath.Max(StepsBefore - 1, outline.First)] + levels[IntMath.Min(StepsBefore + 1, outline.Last)];
        outline.Sign = 2 * levels[StepsBefore] >= shoulders ? 1 : -1;
        Height = highest - lowest + 1;
        Balance = 256 * (highest + lowest - (2 * levels[IntMath.Max(StepsBefore - 5, outline.First)])) / Height;
        outline.Knee = (Height / KneeDivisor) + 1;
    }

    /// <summary>
    /// The deepest point between the mark and a boundary, if it lies clearly beyond the level around that boundary.
    /// </summary>
    private int OppositeDeflection(int boundary, int stride)
    {
        _pacer.KeepSampling();
        short[] signal = _axis.Microvolts;
        int mask = _axis.Mask;
        int sign = _outline.Sign;
        int position = _axis.Mark;
        int baseline = IntMath.Max(
            sign * signal[(position + boundary) & mask], sign * signal[(position + boundary + stride) & mask]);
        int deepest = baseline - (Height / ShallowestDivisor);
        int found = BeatWaves.Absent;

        // An R wave that ends abruptly leaves the filters' undershoot right at the offset; a true S has time to rise from it.
        for (int left = (boundary - (boundary > 0 ? stride : -1)) / stride; left > 0; left--)
        {
            int level = sign * signal[(position += stride) & mask];
            if (level < deepest)
            {
                deepest = level;
                found = position - _axis.Mark;
            }

            if ((left & 7) == 0)
            {
                _pacer.KeepSampling();
            }
        }

        return found;
    }
}
