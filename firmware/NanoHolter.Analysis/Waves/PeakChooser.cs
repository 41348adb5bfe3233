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

    /// <summary>The sign of the T wave just before the window, or 0.</summary>
    public int TSign;

    // A window holds one wave, so a candidate this likely leaves the others no chance, and they are not scored.
    private const int ConvincingMargin = TreeTable.MarginOne;

    // Nor is one under a sixth of the first, or under about 0.5% of the QRS height: a prominence is 16 times a height.
    private const int WeakestRivalDivisor = 6;
    private const int FaintestQrsDivisor = 12;

    private const int AlikePercent = 150;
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

    public void Choose(WaveWindow window, bool hasPrevious, IClassifier classifier, long beatSampleIndex)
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
            int timeMs = VertexMs(window, index);
            DescribePlace(window, timeMs);
            DescribeSize(prominence, prominences[rank == 0 ? 1 : 0], sign);
            _pacer.KeepSampling();
            DescribeShape(window, index, sign * prominence);
            DescribeRecurrence(window, index, sign * prominence, hasPrevious);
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

    /// <summary>
    /// Takes the most prominent peak unscored, if it has the sign and about the place and size of an earlier choice.
    /// </summary>
    public bool TryRecognise(WaveWindow window, int index, int signedProminence)
    {
        int prominence = IntMath.Abs(signedProminence);
        _peaks.Find(window, 100 * prominence / AlikePercent);
        int found = _peaks.Indices[0];
        Prominence = _peaks.Prominences[0];
        if (Prominence == 0 || 100 * Prominence > AlikePercent * prominence || found < index - 1 || found > index + 1)
        {
            return false;
        }

        Best.Peak = found;
        Best.PeakMs = VertexMs(window, found);
        Best.Sign = SignAt(window, found);
        return Best.Sign * signedProminence > 0;
    }

    private static int SignAt(WaveWindow window, int index) => window.Levels[index] > window.Levels[index + 1] ? 1 : -1;

    /// <summary>The top of the parabola through a peak and its neighbours.</summary>
    private static int VertexMs(WaveWindow window, int index)
    {
        int[] levels = window.Levels;
        int before = levels[index] - levels[index - 1];
        int after = levels[index] - levels[index + 1];
        return window.MsAt(index) + (window.StepMs / 2 * (before - after) / (before + after));
    }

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
        features[(int)PeakFeature.SignOfT] = sign * TSign;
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

    private void DescribeRecurrence(WaveWindow window, int index, int unit, bool hasPrevious)
    {
        int[] features = _features;
        if (!hasPrevious)
        {
            features[(int)PeakFeature.Recurrence] = -TreeTable.FeatureLimit;
            features[(int)PeakFeature.Mismatch] = -1;
            return;
        }

        int[] levels = window.Levels;
        int[] previous = window.Previous;
        int rise = previous[index] - previous[index - 3];
        int fall = previous[index] - previous[index + 3];
        features[(int)PeakFeature.Recurrence] = Scale * (rise + fall) / unit;
        features[(int)PeakFeature.Mismatch] = IntMath.Abs(Scale * (levels[index] - levels[index - 3] - rise) / unit)
            + IntMath.Abs(Scale * (levels[index] - levels[index + 3] - fall) / unit);
    }
}
