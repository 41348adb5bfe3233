namespace NanoHolter.Analysis;

/// <summary>The clinical intervals of a beat, in milliseconds, or <see cref="Absent"/> where a point is.</summary>
public sealed class WaveIntervals
{
    /// <summary>An interval that cannot be measured.</summary>
    public const int Absent = BeatWaves.Absent;

    private readonly int _rateMillihertz;

    /// <summary>For events at the given sampling rate, in thousandths of a hertz.</summary>
    public WaveIntervals(int rateMillihertz) => _rateMillihertz = new SampleRate(rateMillihertz).Millihertz;

    /// <summary>Fridericia's correction: QT over the cube root of the RR interval in seconds. Both must be positive.</summary>
    public static int FridericiaMs(int qtMs, int rrMs)
    {
        if (qtMs <= 0 || rrMs <= 0)
        {
            return Absent;
        }

        // The cube root of RR, bit by bit, with a second as 10,000.
        long cube = rrMs * 1_000_000_000L;
        long root = 0;
        for (long bit = 1 << 20; bit != 0; bit >>= 1)
        {
            long trial = root + bit;
            if (trial * trial * trial <= cube)
            {
                root = trial;
            }
        }

        return (int)(((qtMs * 10_000L) + (root / 2)) / root);
    }

    /// <summary>From the onset of P to that of the QRS complex.</summary>
    public int PrMs(BeatWaves waves) => Between(waves[WavePoint.POnset], waves[WavePoint.QrsOnset]);

    /// <summary>The width of the QRS complex.</summary>
    public int QrsMs(BeatWaves waves) => Between(waves[WavePoint.QrsOnset], waves[WavePoint.QrsOffset]);

    /// <summary>From the onset of the QRS complex to the offset of T.</summary>
    public int QtMs(BeatWaves waves) => Between(waves[WavePoint.QrsOnset], waves[WavePoint.TOffset]);

    /// <summary>QT corrected by <see cref="FridericiaMs"/>, given the beat's <see cref="Beat.RrSamples"/>.</summary>
    public int QtcMs(BeatWaves waves, int rrSamples) => FridericiaMs(QtMs(waves), Between(0, rrSamples));

    private int Between(int first, int last) => first == BeatWaves.Absent || last == BeatWaves.Absent
        ? Absent
        : (int)((((last - first) * 1_000_000L) + (_rateMillihertz / 2)) / _rateMillihertz);
}
