using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Waves;

/// <summary>Scores a window's candidates with a tree table and keeps the best, as PTC does (Yoshida et al. 2026).</summary>
internal sealed class PeakChooser
{
    /// <summary>The margin where there is no candidate. Lower ones say no more.</summary>
    public const int NoMargin = -5 * TreeTable.MarginOne;

    /// <summary>The best candidate: its place and sign in an outline, its prominence and its margin.</summary>
    public readonly Outline Best =
        new Outline(SlowWaveDelineator.StepsEachSide, SlowWaveDelineator.StepsEachSide, (int)WaveContext.Count);
    public int Prominence;
    public int Margin;

    /// <summary>For the beat in hand; see <see cref="HeartRateEstimate.ExpectedTPeakMs"/>.</summary>
    public int ExpectedTPeakMs;

    /// <summary>The T wave just before the window, if there is one.</summary>
    public TrackedWave? PreviousT;

    // A window holds one wave, so a candidate this likely leaves the others no chance, and they are not scored.
    private const int ConvincingMargin = TreeTable.MarginOne;

    // Nor is one under a sixth of the first, or under about 0.5% of the QRS height: a prominence is 16 times a height.
    private const int WeakestRivalDivisor = 6;
    private const int FaintestQrsDivisor = 12;

    private const int OwnSteps = 4;
    private const int Scale = 512;

    private readonly IPacer _pacer;
    private readonly ProminentPeaks _peaks;
    private readonly QrsDelineator _qrs;
    private readonly int[] _features = new int[(int)PeakFeature.Count];

    public PeakChooser(IPacer pacer, QrsDelineator qrs)
    {
        _pacer = pacer;
        _qrs = qrs;
        _peaks = new ProminentPeaks(pacer);
    }

    /// <summary>Sets what all the candidates of a beat share.</summary>
    public void BeginBeat(HeartRateEstimate heartRate)
    {
        ExpectedTPeakMs = heartRate.ExpectedTPeakMs;
        _features[(int)PeakFeature.MeanRr] = heartRate.MeanRrMs / 2;
        _features[(int)PeakFeature.Irregularity] = heartRate.Irregularity;
        _features[(int)PeakFeature.QrsMs] = _qrs.OffsetMs - _qrs.OnsetMs;
    }

    public void Choose(WaveWindow window, IClassifier classifier, long beatSampleIndex)
    {
        _peaks.Find(window, _qrs.Height / FaintestQrsDivisor);
        int[] prominences = _peaks.Prominences;
        int weakest = prominences[0] / WeakestRivalDivisor;
        _features[(int)PeakFeature.Extrema] = 64 * window.ExtremumCount / (window.Last - window.First);
        Margin = NoMargin;
        for (int rank = 0; rank < ProminentPeaks.Capacity && prominences[rank] > weakest && Margin < ConvincingMargin; rank++)
        {
            _pacer.KeepSampling();
            int index = _peaks.Indices[rank];
            int prominence = prominences[rank];
            int sign = SignAt(window, index);
            int timeMs = window.VertexMs(index);
            DescribePlace(window, timeMs);
            DescribeSize(prominence, prominences[rank == 0 ? 1 : 0], sign);
            _pacer.KeepSampling();
            DescribeShape(window, index, sign * prominence);
            DescribeRecurrence(window, index, sign * prominence);
            _pacer.KeepSampling();
            DescribeSurroundings(window, index, prominence);
            DescribeAgainstT(timeMs, prominence, sign);
            int margin = classifier.Margin(_features, beatSampleIndex);
            if (margin > Margin)
            {
                Best.Peak = index;
                Best.PeakMs = timeMs;
                Best.Sign = sign;
                Prominence = prominence;
                Margin = margin;
            }
        }
    }

    private static int SignAt(WaveWindow window, int index) => window.Levels[index] > window.Levels[index + 1] ? 1 : -1;

    private void DescribePlace(WaveWindow window, int timeMs)
    {
        int[] features = _features;
        features[(int)PeakFeature.TimeMs] = timeMs;
        features[(int)PeakFeature.GapMs] = timeMs < 0 ? _qrs.OnsetMs - timeMs : timeMs - _qrs.OffsetMs;
        features[(int)PeakFeature.RoomMs] = timeMs < 0 ? timeMs - window.MsAt(window.First) : window.MsAt(window.Last) - timeMs;
        features[(int)PeakFeature.Phase] = 128 * (timeMs + timeMs - _qrs.OnsetMs - _qrs.OffsetMs) / ExpectedTPeakMs;
    }

    private void DescribeSize(int prominence, int rival, int sign)
    {
        int[] features = _features;
        int scaled = Scale * prominence;
        features[(int)PeakFeature.ShareOfRival] = scaled / (prominence + rival);
        features[(int)PeakFeature.ShareOfThird] = scaled / (prominence + _peaks.Prominences[2]);
        features[(int)PeakFeature.ShareOfQrs] = scaled / (prominence + _qrs.Height);
        features[(int)PeakFeature.QrsPolarity] = sign * _qrs.Balance;
    }

    private void DescribeAgainstT(int timeMs, int prominence, int sign)
    {
        int[] features = _features;
        if (PreviousT is not { } t)
        {
            features[(int)PeakFeature.SignOfT] = features[(int)PeakFeature.ShareOfT] = features[(int)PeakFeature.PhaseFromT] = 0;
            return;
        }

        int meanRrMs = (2 * features[(int)PeakFeature.MeanRr]) + 1;
        features[(int)PeakFeature.SignOfT] = sign * t.Sign;
        features[(int)PeakFeature.ShareOfT] = sign * t.Sign * Scale * prominence / (prominence + (2 * IntMath.Abs(t.Height)));
        features[(int)PeakFeature.PhaseFromT] = 256 * (meanRrMs + timeMs - t.PeakMs) / meanRrMs;
    }

    private void DescribeShape(WaveWindow window, int index, int unit)
    {
        int[] levels = window.Levels;
        int[] features = _features;
        int top = levels[index];
        features[(int)PeakFeature.Sharpness] = Scale * (top + top - levels[index - 1] - levels[index + 1]) / unit;
        features[(int)PeakFeature.DropNearBefore] = Scale * (top - levels[index - 2]) / unit;
        features[(int)PeakFeature.DropNearAfter] = Scale * (top - levels[index + 2]) / unit;
        features[(int)PeakFeature.DropFarBefore] = Scale * (top - levels[index - 4]) / unit;
        features[(int)PeakFeature.DropFarAfter] = Scale * (top - levels[index + 4]) / unit;
        int drift = levels[index - 4] - levels[IntMath.Max(index - 8, window.First)];
        features[(int)PeakFeature.DriftBefore] = IntMath.Abs(Scale * drift / unit);
    }

    private void DescribeSurroundings(WaveWindow window, int index, int prominence)
    {
        int[] levels = window.Levels;
        int first = IntMath.Max(index - OwnSteps, window.First);
        int last = IntMath.Min(index + OwnSteps, window.Last);
        int otherSteps = window.Last - window.First - (last - first);
        int movement = window.Movement;
        for (int i = first; i < last; i++)
        {
            int step = levels[i + 1] - levels[i];
            movement -= step < 0 ? -step : step;
        }

        _features[(int)PeakFeature.MovementElsewhere] = otherSteps == 0 ? -1 : 4 * Scale * (movement / otherSteps) / prominence;
    }

    private void DescribeRecurrence(WaveWindow window, int index, int unit)
    {
        int[] features = _features;
        if (window.AveragedBeats == 0)
        {
            features[(int)PeakFeature.Recurrence] = features[(int)PeakFeature.LesserRecurrence] = -TreeTable.FeatureLimit;
            features[(int)PeakFeature.Mismatch] = -1;
            return;
        }

        int[] levels = window.Levels;
        int[] average = window.Average;
        int rise = average[index] - average[index - 3];
        int fall = average[index] - average[index + 3];
        features[(int)PeakFeature.Recurrence] = Scale * (rise + fall) / unit;
        features[(int)PeakFeature.LesserRecurrence] = IntMath.Min(Scale * rise / unit, Scale * fall / unit);
        features[(int)PeakFeature.Mismatch] = IntMath.Abs(Scale * (levels[index] - levels[index - 3] - rise) / unit)
            + IntMath.Abs(Scale * (levels[index] - levels[index + 3] - fall) / unit);
    }
}
