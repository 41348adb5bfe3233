namespace NanoHolter.Analysis.Shapes;

/// <summary>The running mean of the beats of one shape, and of how they are timed.</summary>
internal sealed class Template
{
    public const int FullCorrelation = 1000;
    public const int BeatWeight = 1024;
    public const int FamiliarWeight = 5 * BeatWeight;

    private const int CorePoints = 4;
    private const int UnitGain = 256;
    private const int LargestGain = 16 * UnitGain;
    private const int LongestMemoryBeats = 8;

    public readonly short[] Points = new short[BeatShape.PointCount];

    /// <summary>How many recent beats had this shape, in units of <see cref="BeatWeight"/>; 0 for a free template.</summary>
    public int Weight;

    public int Strength;
    public int AmplitudeMicrovolts;
    public int SpreadMs;
    public int Sharpness;

    /// <summary>The interval before these beats against the mean interval, as a share.</summary>
    public int RrRatio;

    /// <summary>The interval after these beats against the one before them, as a share.</summary>
    public int NextRrRatio;

    /// <summary>The mean correlation of these beats with the template.</summary>
    public int Consistency;

    /// <summary>The mean correlation of these beats with the dominant template.</summary>
    public int DominantCorrelation;

    /// <summary>The mean log-odds that these beats are ventricular.</summary>
    public int VentricularMargin;

    /// <summary>Whether this shape has been the dominant one, and familiar as such.</summary>
    public bool WasDominant;

    private int _energy = 1;
    private int _memoryBeats;

    public bool IsFamiliar => Weight >= FamiliarWeight;

    /// <summary>As <see cref="BeatShape.Thinness"/>.</summary>
    public int Thinness =>
        IntMath.Abs((2 * Points[BeatShape.Centre]) - Points[BeatShape.Centre - 1] - Points[BeatShape.Centre + 1]) / 2;

    public int Polarity => Points[BeatShape.Centre] < 0 ? -1 : 1;

    /// <summary>The squared correlation with a shape, with the correlation's sign, in thousandths.</summary>
    public int CorrelationWith(BeatShape shape)
    {
        short[] points = Points;
        int[] other = shape.Points;
        int product = 0;
        for (int i = 0; i < BeatShape.PointCount; i++)
        {
            product += points[i] * other[i];
        }

        return (int)((long)FullCorrelation * product * (product < 0 ? -product : product) / ((long)_energy * shape.Energy));
    }

    /// <summary>
    /// How far a shape's steps within 40 ms of the mark differ from the template's, at their true sizes, as a share.
    /// Motion distorts the ends of a shape long before it changes these.
    /// </summary>
    public int CoreResidualOf(BeatShape shape, IPacer pacer)
    {
        short[] points = Points;
        int[] other = shape.Points;
        int gain = IntMath.Min(UnitGain * shape.AmplitudeMicrovolts / (AmplitudeMicrovolts + 1), LargestGain);
        int residual = 0;
        int travel = 0;
        for (int i = BeatShape.Centre - CorePoints; i < BeatShape.Centre + CorePoints; i++)
        {
            if (i == BeatShape.Centre)
            {
                pacer.KeepSampling();
            }

            int step = points[i + 1] - points[i];
            int error = ((other[i + 1] - other[i]) * gain / UnitGain) - step;
            residual += error < 0 ? -error : error;
            travel += step < 0 ? -step : step;
        }

        return IntMath.Share(residual, travel);
    }

    public void Forget()
    {
        Weight = _memoryBeats = 0;
        WasDominant = false;
        NextRrRatio = IntMath.EvenShare;
    }

    public void LearnShape(BeatShape shape, IPacer pacer)
    {
        int memory = _memoryBeats = IntMath.Min(_memoryBeats + 1, LongestMemoryBeats);
        short[] points = Points;
        int[] other = shape.Points;
        int energy = 1;
        for (int i = 0; i < BeatShape.PointCount; i++)
        {
            if (i is 0 or BeatShape.Centre)
            {
                pacer.KeepSampling();
            }

            int value = points[i];
            value += (other[i] - value) / memory;
            points[i] = (short)value;
            energy += value * value;
        }

        _energy = energy;
        Weight += BeatWeight;
    }

    /// <summary>A running mean moved towards a new value, as fast as the shape is learnt.</summary>
    public int Blend(int mean, int value)
    {
        int change = value - mean;
        return mean + ((change + (change < 0 ? -_memoryBeats / 2 : _memoryBeats / 2)) / _memoryBeats);
    }
}
