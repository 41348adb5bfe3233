namespace NanoHolter.Analysis;

/// <summary>The wave points of one beat.</summary>
public sealed class BeatWaves
{
    /// <summary>The offset of a point that was not found.</summary>
    public const int Absent = short.MinValue;

    /// <summary>The number of <see cref="WavePoint"/> values.</summary>
    public const int PointCount = 10;

    private readonly short[] _offsetSamples = new short[PointCount];

    /// <summary>The <see cref="Beat.SampleIndex"/> of the beat.</summary>
    public long BeatSampleIndex { get; set; }

    /// <summary>Samples from R to a point, or <see cref="Absent"/>.</summary>
    public int this[WavePoint point]
    {
        get => _offsetSamples[(int)point];
        set => _offsetSamples[(int)point] = (short)value;
    }

    internal void Clear()
    {
        short[] offsets = _offsetSamples;
        for (int i = 0; i < PointCount; i++)
        {
            offsets[i] = Absent;
        }
    }
}
