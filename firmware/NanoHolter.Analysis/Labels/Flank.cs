namespace NanoHolter.Analysis.Labels;

/// <summary>
/// A stretch beside the QRS, where the P or the T wave lies, and how far a beat departs there from the usual one.
/// </summary>
internal sealed class Flank
{
    private const int PointCount = 5;
    private const int MemoryBeats = 8;

    /// <summary>The summed departure of the beat last read, in microvolts.</summary>
    public int Change;

    /// <summary>The mean of <see cref="Change"/> over usual beats.</summary>
    public int UsualChange;

    /// <summary>The sum of the points of the beat last read, in microvolts.</summary>
    public int Sum;

    private readonly short[] _usual = new short[PointCount];
    private readonly int _firstOffset;
    private readonly int _stride;

    public Flank(int firstOffsetSamples, int strideSamples)
    {
        _firstOffset = firstOffsetSamples;
        _stride = strideSamples;
    }

    public void Read(SignalHistory history, int mark, int level, bool isUsual)
    {
        short[] signal = history.Microvolts;
        short[] usual = _usual;
        int position = mark + _firstOffset;
        int change = 0;
        int sum = 0;
        for (int i = 0; i < PointCount; i++, position += _stride)
        {
            int value = signal[position & history.Mask] - level;
            int departure = value - usual[i];
            sum += value;
            change += departure < 0 ? -departure : departure;
            if (isUsual)
            {
                usual[i] = (short)(usual[i] + (departure / MemoryBeats));
            }
        }

        Change = change;
        Sum = sum;
        if (isUsual)
        {
            UsualChange += (change - UsualChange) / MemoryBeats;
        }
    }
}
