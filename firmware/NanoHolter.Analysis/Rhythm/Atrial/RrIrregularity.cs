namespace NanoHolter.Analysis.Rhythm.Atrial;

/// <summary>Measures how irregular the recent RR intervals are, and whether there is a pattern in it.</summary>
internal sealed class RrIrregularity
{
    /// <summary>The time constant of the running means.</summary>
    public const int MemoryIntervals = 9;

    /// <summary>By <see cref="RrFeature"/>.</summary>
    public readonly int[] Features = new int[(int)RrFeature.AboveMeanShare + 1];

    /// <summary>The last <see cref="Count"/> intervals, newest first.</summary>
    public readonly short[] RrMs = new short[Lags + 1];

    public int Count;

    private const int Lags = 12;
    private const int FewestLags = 3;
    private const int NearestIntervalLags = 4;
    private const int LagsBetweenPolls = 4;
    private const int MostIntervals = 2 * MemoryIntervals;
    private const int MeanMemoryIntervals = 8;

    // Differences, in thousandths of the mean interval.
    private const int ClosePermille = 30;
    private const int SmallCapPermille = 40;
    private const int NearestCapPermille = 80;
    private const int MediumCapPermille = 150;
    private const int SumCapPermille = 200;
    private const int LargeCapPermille = 600;
    private const int PrematurePermille = 150;

    private readonly IPacer _pacer;
    private int _meanMs;

    public RrIrregularity(IPacer pacer) => _pacer = pacer;

    /// <summary>The intervals that the features rest on so far, up to twice their memory.</summary>
    public int Intervals => Features[(int)RrFeature.Intervals];

    public void Reset() => Count = Features[(int)RrFeature.Intervals] = 0;

    public void Add(int rrMs)
    {
        System.Array.Copy(RrMs, 0, RrMs, 1, Lags);
        RrMs[0] = (short)rrMs;
        int lags = Count;
        Count = lags < Lags ? lags + 1 : Lags;
        _meanMs += (rrMs - _meanMs) / (Count < MeanMemoryIntervals ? Count : MeanMemoryIntervals);
        if (lags >= FewestLags)
        {
            Features[(int)RrFeature.Intervals] = IntMath.Min(Intervals + 1, MostIntervals);
            Features[(int)RrFeature.MeanRrIn2Ms] = _meanMs / 2;
            MeasureChanges(rrMs, RrMs[1], RrMs[2], RrMs[3]);
            MeasureRepeats(lags);
        }
    }

    private void MeasureChanges(int rr, int last, int second, int third)
    {
        int prematureMs = _meanMs * PrematurePermille / 1000;
        AverageDifference(RrFeature.SmallChange, rr - last, SmallCapPermille);
        AverageDifference(RrFeature.MediumChange, rr - last, MediumCapPermille);
        AverageDifference(RrFeature.LargeChange, rr - last, LargeCapPermille);
        _pacer.KeepSampling();
        AverageDifference(RrFeature.SecondDifference, rr - (2 * last) + second, SumCapPermille);
        AverageDifference(RrFeature.PairSumChange, rr + last - second - third, SumCapPermille);
        Average(RrFeature.TurningPointShare, (rr - last) * (last - second) < 0 ? 1000 : 0);
        _pacer.KeepSampling();
        Average(RrFeature.SwingShare, IntMath.Abs(rr - second) > IntMath.Abs(rr - last) ? 1000 : 0);
        Average(RrFeature.PrematureShare, last - rr > prematureMs ? 1000 : 0);
        Average(RrFeature.CompensatoryShare, second - last > prematureMs && rr >= second ? 1000 : 0);
        Average(RrFeature.AboveMeanShare, rr > _meanMs ? 1000 : 0);
    }

    private void MeasureRepeats(int lags)
    {
        short[] rrMs = RrMs;
        int rr = rrMs[0];
        int last = rrMs[1];
        int closeMs = _meanMs * ClosePermille / 1000;
        int close = 0;
        int nearest = _meanMs;
        int nearestPair = nearest;
        for (int lag = 1; lag <= lags; lag++)
        {
            if (lag % LagsBetweenPolls == 1)
            {
                _pacer.KeepSampling();
            }

            int distance = rrMs[lag] - rr;
            distance = distance < 0 ? -distance : distance;
            close += distance <= closeMs ? 1 : 0;
            nearest = lag <= NearestIntervalLags && distance < nearest ? distance : nearest;
            if (distance < nearestPair && lag < lags)
            {
                nearestPair = IntMath.Min(nearestPair, IntMath.Max(distance, IntMath.Abs(rrMs[lag + 1] - last)));
            }
        }

        _pacer.KeepSampling();
        Average(RrFeature.CloseShare, 1000 * close / lags);
        AverageDifference(RrFeature.NearestInterval, nearest, NearestCapPermille);
        AverageDifference(RrFeature.NearestPair, nearestPair, MediumCapPermille);
    }

    private void AverageDifference(RrFeature feature, int ms, int capPermille)
    {
        int permille = 1000 * (ms < 0 ? -ms : ms) / _meanMs;
        Average(feature, permille < capPermille ? 1000 * permille / capPermille : 1000);
    }

    private void Average(RrFeature feature, int value)
    {
        int[] features = Features;
        int count = features[(int)RrFeature.Intervals];
        features[(int)feature] += (value - features[(int)feature]) / (count < MemoryIntervals ? count : MemoryIntervals);
    }
}
