namespace NanoHolter.Analysis.Waves;

/// <summary>Finds the onset and offset of a QRS complex, and its Q and S.</summary>
internal sealed class QrsDelineator
{
    public const int StepMs = 12;
    public const int StepsBefore = 11;
    public const int StepsAfter = 14;

    /// <summary>From the lowest to the highest point, in microvolts. It is at least 1.</summary>
    public int Height;

    /// <summary>1 if the R mark is on a crest, -1 if in a trough.</summary>
    public int Sign;

    public int OnsetMs;
    public int OffsetMs;

    private const int ShortestFlankMs = 20;
    private const int LongestFlankMs = 180;
    private const int KneeDivisor = 11;
    private const int ScanStrideMs = 6;

    // The filters ring by a few percent of a sharp R, which is no Q or S.
    private const int ShallowestDivisor = 25;

    private readonly BeatClock _clock;
    private readonly IPacer _pacer;
    private readonly IBoundaryModel _boundaries;
    private readonly Outline _outline = new Outline(new int[StepsBefore + 1 + StepsAfter], StepsBefore, StepsAfter, 1);

    public QrsDelineator(BeatClock clock, IPacer pacer, IBoundaryModel boundaries)
    {
        _clock = clock;
        _pacer = pacer;
        _boundaries = boundaries;
        _outline.Peak = StepsBefore;
    }

    /// <summary>The complex keeps within <paramref name="earliestMs"/> and <paramref name="latestMs"/> where it can.</summary>
    public void Delineate(int earliestMs, int latestMs, BeatWaves waves)
    {
        Outline outline = _outline;
        outline.First = StepsBefore - IntMath.Min(IntMath.Max(-earliestMs / StepMs, 0), StepsBefore);
        outline.Last = StepsBefore + IntMath.Min(IntMath.Max(latestMs / StepMs, 0), StepsAfter);
        Read(outline);
        _boundaries.Locate(outline);
        _pacer.KeepSampling();
        OnsetMs = IntMath.Min(IntMath.Max(outline.Onset / BoundaryTable.OneMs, IntMath.Max(earliestMs, -LongestFlankMs)), -ShortestFlankMs);
        OffsetMs = IntMath.Max(IntMath.Min(outline.Offset / BoundaryTable.OneMs, IntMath.Min(latestMs, LongestFlankMs)), ShortestFlankMs);

        int onset = _clock.Samples(OnsetMs);
        int offset = _clock.Samples(OffsetMs);
        int stride = _clock.Samples(ScanStrideMs);
        waves[WavePoint.QrsOnset] = onset;
        waves[WavePoint.QrsOffset] = offset;
        waves[WavePoint.QPeak] = OppositeDeflection(onset, -stride);
        waves[WavePoint.SPeak] = OppositeDeflection(offset, stride);
    }

    private void Read(Outline outline)
    {
        short[] signal = _clock.Microvolts;
        int mask = _clock.Mask;
        int[] levels = outline.Levels;
        int step = StepMs * _clock.OneMs;
        int position = _clock.FinePosition(StepMs * (outline.First - StepsBefore));
        int lowest = short.MaxValue;
        int highest = short.MinValue;
        _pacer.KeepSampling();
        for (int i = outline.First, last = outline.Last; i <= last; i++, position += step)
        {
            int level = levels[i] = signal[(position >> BeatClock.FractionBits) & mask];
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

        int shoulders = levels[IntMath.Max(StepsBefore - 2, outline.First)] + levels[IntMath.Min(StepsBefore + 2, outline.Last)];
        outline.Sign = Sign = 2 * levels[StepsBefore] >= shoulders ? 1 : -1;
        Height = highest - lowest + 1;
        outline.Knee = (Height / KneeDivisor) + 1;
    }

    /// <summary>The deepest point between the mark and a boundary, if it lies clearly beyond the level at that boundary.</summary>
    private int OppositeDeflection(int boundary, int stride)
    {
        _pacer.KeepSampling();
        short[] signal = _clock.Microvolts;
        int mask = _clock.Mask;
        int sign = Sign;
        int position = _clock.Mark;
        int deepest = (sign * signal[(position + boundary) & mask]) - (Height / ShallowestDivisor);
        int found = BeatWaves.Absent;
        for (int left = (boundary - (boundary > 0 ? 1 : -1)) / stride; left > 0; left--)
        {
            int level = sign * signal[(position += stride) & mask];
            if (level < deepest)
            {
                deepest = level;
                found = position - _clock.Mark;
            }

            if ((left & 7) == 0)
            {
                _pacer.KeepSampling();
            }
        }

        return found;
    }
}
