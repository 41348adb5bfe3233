namespace NanoHolter.Analysis.Shapes;

/// <summary>
/// The signal around a mark, at fixed times, so that it reads the same at any rate.
/// Offset and trend are removed and the height is scaled to <see cref="Height"/>, so gain and wander do not matter.
/// </summary>
internal sealed class BeatShape
{
    public const int Height = 1000;
    public const int PointCount = 15;
    public const int Centre = PointCount / 2;

    /// <summary>Close together on the R wave and sparse far from it. The symmetry keeps offset and trend independent.</summary>
    public static readonly short[] TimesMs = { -112, -84, -60, -40, -24, -16, -8, 0, 8, 16, 24, 40, 60, 84, 112 };

    public readonly int[] Points = new int[PointCount];

    /// <summary>The sum of the squared points.</summary>
    public int Energy;

    /// <summary>From the lowest point to the highest, before scaling.</summary>
    public int AmplitudeMicrovolts;

    /// <summary>The mean distance of the rises and falls from the mark. It grows with the width of a QRS.</summary>
    public int SpreadMs;

    public int Mark;

    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly short[] _offsets = new short[PointCount];
    private readonly int _offsetEnergy;

    public BeatShape(SampleRate rate, SignalHistory history, IPacer pacer)
    {
        _history = history;
        _pacer = pacer;
        for (int i = Centre + 1; i < PointCount; i++)
        {
            int offset = rate.Samples(TimesMs[i]);
            _offsets[i] = (short)offset;
            _offsets[PointCount - 1 - i] = (short)-offset;
            _offsetEnergy += 2 * offset * offset;
        }
    }

    /// <summary>How far the mark stands out from the points 24 ms either side of it.</summary>
    public int Sharpness => IntMath.Abs((2 * Points[Centre]) - Points[Centre - 3] - Points[Centre + 3]) / 2;

    /// <summary>The same for the points 8 ms either side.</summary>
    public int Thinness => IntMath.Abs((2 * Points[Centre]) - Points[Centre - 1] - Points[Centre + 1]) / 2;

    public void Read(int mark)
    {
        Mark = mark;
        short[] signal = _history.Microvolts;
        short[] offsets = _offsets;
        int[] points = Points;
        int mask = _history.Mask;
        int sum = 0;
        int moment = 0;
        _pacer.KeepSampling();
        for (int i = 0; i < PointCount; i++)
        {
            int offset = offsets[i];
            int value = points[i] = signal[(mark + offset) & mask];
            sum += value;
            moment += value * offset;
            if (i == Centre)
            {
                _pacer.KeepSampling();
            }
        }

        RemoveLine(sum / PointCount, (int)(256L * moment / _offsetEnergy));
        Scale();
        SpreadMs = Spread();
    }

    /// <summary>How well a template fits at a mark, on a scale that serves only to compare nearby marks.</summary>
    public int FitAt(int mark, short[] template)
    {
        short[] signal = _history.Microvolts;
        short[] offsets = _offsets;
        int mask = _history.Mask;
        int fit = 0;
        _pacer.KeepSampling();
        for (int i = 0; i < PointCount; i++)
        {
            fit += template[i] * signal[(mark + offsets[i]) & mask];
            if (i == Centre)
            {
                _pacer.KeepSampling();
            }
        }

        return fit;
    }

    private int Spread()
    {
        int[] points = Points;
        short[] timesMs = TimesMs;
        int travel = 1;
        int moment = 0;
        _pacer.KeepSampling();
        for (int before = 0, after = PointCount - 1; before < Centre; before++, after--)
        {
            int rise = points[before] - points[before + 1];
            int fall = points[after] - points[after - 1];
            int step = (rise < 0 ? -rise : rise) + (fall < 0 ? -fall : fall);
            travel += step;
            moment += step * (timesMs[after] + timesMs[after - 1]);
            if (before == Centre / 2)
            {
                _pacer.KeepSampling();
            }
        }

        return moment / (2 * travel);
    }

    private void RemoveLine(int mean, int trendPer256Samples)
    {
        short[] offsets = _offsets;
        int[] points = Points;
        int highest = 0;
        int lowest = 0;
        _pacer.KeepSampling();
        for (int i = 0; i < PointCount; i++)
        {
            int value = points[i] -= mean + (trendPer256Samples * offsets[i] / 256);
            if (value > highest)
            {
                highest = value;
            }
            else if (value < lowest)
            {
                lowest = value;
            }

            if (i == Centre)
            {
                _pacer.KeepSampling();
            }
        }

        AmplitudeMicrovolts = highest - lowest + 1;
    }

    private void Scale()
    {
        int[] points = Points;
        int amplitude = AmplitudeMicrovolts;
        int energy = 1;
        _pacer.KeepSampling();
        for (int i = 0; i < PointCount; i++)
        {
            int value = points[i] = points[i] * Height / amplitude;
            energy += value * value;
            if (i == Centre)
            {
                _pacer.KeepSampling();
            }
        }

        Energy = energy;
    }
}
