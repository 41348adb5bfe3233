using Holter.Signals;

namespace Holter.Formats.Arrays;

/// <summary>Numbers that lie in a file column after column. They are streamed from there, and never held.</summary>
internal sealed record StoredMatrix(string Name, Func<Stream> Open, long Offset, NumberType Type, long Rows, long Columns)
{
    private const int BlockBytes = 65_536;

    // As for text, larger values are no measurements, and would overflow sums.
    private const double LargestNumber = 1e30;

    /// <summary>Whether the numbers are the codes of characters, with a string in each row.</summary>
    public bool IsText { get; init; }

    /// <summary>A recording has more samples than channels, so time runs along the longer side.</summary>
    public long Length => Math.Max(Rows, Columns);

    public long ChannelCount => Math.Min(Rows, Columns);

    public static HolterException CutShort() => new("the file is damaged or cut short. Get it again.");

    /// <summary>This matrix, if it ends by a given byte of its file.</summary>
    public StoredMatrix EndingBy(long end) =>
        Rows >= 0 && Columns >= 0 && Offset + ((Int128)Rows * Columns * Type.Bytes) <= end ? this : throw CutShort();

    public IEnumerable<double> Row(long row) => Values(row, Columns, Rows);

    public IEnumerable<double> Channel(long channel) => Rows >= Columns ? Values(channel * Rows, Rows, 1) : Row(channel);

    private IEnumerable<double> Values(long first, long count, long stride)
    {
        using Stream file = Open();
        long strideBytes = stride * Type.Bytes;
        int blockCount = (int)Math.Clamp(BlockBytes / strideBytes, 1, Math.Max(1, count));
        byte[] block = new byte[((blockCount - 1) * strideBytes) + Type.Bytes];
        for (long done = 0; done < count; done += blockCount)
        {
            long taken = Math.Min(blockCount, count - done);
            file.Position = Offset + (first * Type.Bytes) + (done * strideBytes);
            file.ReadExactly(block, 0, (int)((taken - 1) * strideBytes) + Type.Bytes);
            for (int index = 0; index < taken; index++)
            {
                double value = Type.Read(block.AsSpan((int)(index * strideBytes)));
                yield return Math.Abs(value) < LargestNumber ? value : double.NaN;
            }
        }
    }
}
