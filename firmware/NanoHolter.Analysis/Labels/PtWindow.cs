namespace NanoHolter.Analysis.Labels;

/// <summary>
/// Five points in the window of the P or the T wave, and how far a beat differs there from the dominant beats.
/// </summary>
internal sealed class PtWindow
{
    private const int PointCount = 5;
    private const int MemoryBeats = 8;

    /// <summary>The summed departure of the beat last read, in microvolts.</summary>
    public int Change;

    /// <summary>The mean of <see cref="Change"/> over dominant beats.</summary>
    public int DominantChange;

    /// <summary>The sum of the points of the beat last read, in microvolts.</summary>
    public int Sum;

    private readonly short[] _dominant = new short[PointCount];
    private readonly int _firstOffset;
    private readonly int _stride;

    public PtWindow(int firstOffsetSamples, int strideSamples)
    {
        _firstOffset = firstOffsetSamples;
        _stride = strideSamples;
    }

    public void Read(SignalHistory history, int mark, int level, bool isDominant)
    {
        short[] signal = history.Microvolts;
        short[] dominant = _dominant;
        int position = mark + _firstOffset;
        int change = 0;
        int sum = 0;
        for (int i = 0; i < PointCount; i++, position += _stride)
        {
            int value = signal[position & history.Mask] - level;
            int departure = value - dominant[i];
            sum += value;
            change += departure < 0 ? -departure : departure;
            if (isDominant)
            {
                dominant[i] = (short)(dominant[i] + (departure / MemoryBeats));
            }
        }

        Change = change;
        Sum = sum;
        if (isDominant)
        {
            DominantChange += (change - DominantChange) / MemoryBeats;
        }
    }
}
