using NanoHolter.Analysis;

namespace NanoHolter.Protocol;

/// <summary>
/// The payload of a samples frame: each sample's step from the one before (the first from 0), zigzag-coded,
/// in groups of seven bits. Most steps of an ECG take one byte, and the CRC of each byte is most of the cost.
/// </summary>
public sealed class SampleBlock
{
    /// <summary>The longest payload that <see cref="Add"/> makes.</summary>
    internal const int LongestPayload = FullPayload - 1 + LongestStep;

    private const int FullPayload = 64;
    private const int LongestStep = 5;
    private const int MoreFollows = 0x80;
    private const int FullEnd = FrameLayout.HeaderLength + FullPayload;

    // The pacer is called at every fourth sample.
    private const int KeepSamplingMask = 3;

    private readonly int[] _single = new int[1];
    private int _previous;

    /// <summary>Allocates a frame of its own, because other frames are sent while a block fills.</summary>
    public SampleBlock(IPacer pacer) => Frame = new FrameWriter(LongestPayload, pacer);

    /// <summary>The frame, which is ready after <see cref="End"/>.</summary>
    public FrameWriter Frame { get; }

    internal bool IsFull => Frame.End >= FullEnd;

    /// <summary>
    /// Decodes the current frame into an array as long as its payload, and returns the count; 0 if it is malformed.
    /// </summary>
    internal static int Read(FrameReader frame, int[] samples)
    {
        int count = 0;
        int sample = 0;
        uint code = 0;
        int shift = 0;
        for (int at = 0; at < frame.PayloadLength && shift < 7 * LongestStep; at++)
        {
            int group = frame.Get8(at);
            code |= (uint)(group & ~MoreFollows) << shift;
            shift += 7;
            if (group < MoreFollows)
            {
                sample += (int)(code >> 1) ^ -(int)(code & 1);
                samples[count++] = sample;
                code = 0;
                shift = 0;
            }
        }

        return shift == 0 ? count : 0;
    }

    /// <summary>Starts a block whose first sample has this index.</summary>
    public void Begin(long sampleIndex)
    {
        Frame.Begin(FrameType.Samples, sampleIndex);
        _previous = 0;
    }

    /// <summary>Adds the next sample, and returns whether there is room for another.</summary>
    public bool Add(int sample)
    {
        _single[0] = sample;
        AddRun(_single, 0, 1);
        return !IsFull;
    }

    /// <summary>Adds samples until they end or the block is full, and returns the position of the first one left.</summary>
    internal int AddRun(int[] samples, int at, int end)
    {
        FrameWriter frame = Frame;
        byte[] bytes = frame.Bytes;
        int written = frame.End;
        int previous = _previous;
        do
        {
            if ((at & KeepSamplingMask) == 0)
            {
                frame.Pacer.KeepSampling();
            }

            int step = samples[at] - previous;
            previous += step;
            uint code = (uint)((step << 1) ^ (step >> 31));
            for (; code >= MoreFollows; code >>= 7)
            {
                bytes[written++] = (byte)(code | MoreFollows);
            }

            bytes[written++] = (byte)code;
        }
        while (++at < end && written < FullEnd);

        _previous = previous;
        frame.End = written;
        return at;
    }

    /// <summary>Ends the block.</summary>
    public void End() => Frame.Pacer.KeepSampling();
}
