namespace NanoHolter.Analysis.Filters;

/// <summary>
/// Draws a straight line through pacing spikes before the low-pass can widen them into something like a QRS.
/// A spike is tall, over within 8 ms either side of its tip, and has a calm signal beyond that.
/// The narrowest QRS still falls steeply there.
/// </summary>
internal sealed class SpikeEraser
{
    /// <summary>A signal with no step this large from one sample to the next needs no erasing.</summary>
    public const int JumpMicrovolts = 1000;

    private const int LowestMicrovolts = 1000;
    private const int HalfWidthMs = 8;

    // A spike's feet differ by under half its height, and the signal beyond each foot moves by under a quarter.
    // A low spike is more like a QRS at a low sampling rate, so the calm that it needs grows as its height nears the lowest.
    private const int FeetDivisor = 2;
    private const int CalmDivisor = 4;

    private readonly IPacer _pacer;
    private readonly int _halfWidth;

    public SpikeEraser(SampleRate rate, IPacer pacer)
    {
        _pacer = pacer;
        _halfWidth = rate.Samples(HalfWidthMs);
    }

    /// <summary>How many samples must be known either side of a spike.</summary>
    public int ReachSamples => 2 * _halfWidth;

    /// <summary>Erases the spikes among the first <paramref name="count"/> samples. Returns where the last was, or 0.</summary>
    public int Erase(int[] microvolts, int count)
    {
        int end = count - ReachSamples;
        int last = 0;
        for (int tip = ReachSamples; tip < end; tip++)
        {
            _pacer.KeepSampling();
            int jump = microvolts[tip] - microvolts[tip - 1];
            if (jump is > JumpMicrovolts or < -JumpMicrovolts && IsSpike(microvolts, tip))
            {
                last = tip;
                for (int i = tip - _halfWidth + 1; i < tip + _halfWidth; i++)
                {
                    microvolts[i] =
                        microvolts[i - 1] + ((microvolts[tip + _halfWidth] - microvolts[i - 1]) / (tip + _halfWidth - i + 1));
                }
            }
        }

        return last;
    }

    private bool IsSpike(int[] microvolts, int tip)
    {
        int left = microvolts[tip - _halfWidth];
        int right = microvolts[tip + _halfWidth];
        int height = IntMath.Abs(microvolts[tip] - ((left + right) / 2));
        int mostUnrest = IntMath.Min(height, 2 * (height - LowestMicrovolts)) / CalmDivisor;
        return height > LowestMicrovolts
            && FeetDivisor * IntMath.Abs(left - right) < height
            && IntMath.Abs(left - microvolts[tip - ReachSamples]) < mostUnrest
            && IntMath.Abs(right - microvolts[tip + ReachSamples]) < mostUnrest;
    }
}
