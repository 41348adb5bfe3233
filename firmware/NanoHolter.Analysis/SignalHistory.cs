namespace NanoHolter.Analysis;

/// <summary>
/// The last seconds of the filtered signal. Sample <c>n</c> is at <c>Microvolts[(int)n &amp; Mask]</c>.
/// Stages index the array themselves: a call for each sample would double their cost in the interpreter.
/// </summary>
internal sealed class SignalHistory
{
    public const int LengthMs = 4000;

    public readonly short[] Microvolts;
    public readonly int Mask;

    /// <summary>How far the filters delay the signal: subtract it from an index here to get the input's index.</summary>
    public readonly int DelaySamples;

    /// <summary>The index that the next sample will have.</summary>
    public long End;

    /// <summary>The index of the first sample since the last long gap. Earlier entries read as zero.</summary>
    public long Start;

    public SignalHistory(SampleRate rate, int delaySamples)
    {
        int length = 1;
        while (length < rate.Samples(LengthMs))
        {
            length *= 2;
        }

        Microvolts = new short[length];
        Mask = length - 1;
        DelaySamples = delaySamples;
    }

    /// <summary>The full index of a recent position, which is an index cut to 32 bits.</summary>
    public long IndexOf(int position) => End - ((int)End - position);

    public void Restart(long sampleIndex)
    {
        System.Array.Clear(Microvolts, 0, Microvolts.Length);
        Start = sampleIndex;
        End = sampleIndex;
    }
}
