using System.Buffers.Binary;
using Holter.Signals;

namespace Holter.Formats.Wfdb;

/// <summary>A way to store samples, which come in groups of whole bytes. WFDB's signal(5) page defines them.</summary>
internal sealed record WfdbFormat(int Code, int Bits, int GroupBytes, int GroupSamples)
{
    private static readonly WfdbFormat[] All =
    [
        new(8, 8, 1, 1), new(16, 16, 2, 1), new(24, 24, 3, 1), new(32, 32, 4, 1), new(61, 16, 2, 1),
        new(80, 8, 1, 1), new(160, 16, 2, 1), new(212, 12, 3, 2), new(310, 10, 4, 3), new(311, 10, 4, 3),
    ];

    public bool StoresDifferences => Code == 8;

    /// <summary>The lowest value marks a missing sample.</summary>
    public int InvalidCount => -1 << (Bits - 1);

    public static WfdbFormat Of(int code) => Array.Find(All, each => each.Code == code) ?? throw new HolterException(code switch
    {
        0 => $"the lead has WFDB format 0, a null signal with no samples. Choose another with {Setting.Lead}.",
        508 or 516 or 524 => $"WFDB format {code} (FLAC) is not supported. Convert the record to format 16 with WFDB's xform.",
        _ => $"WFDB format {code} is not supported. Convert the record to one of {string.Join(", ", All.Select(f => f.Code))}.",
    });

    /// <summary>How many whole samples these bytes hold. A file may end inside a group.</summary>
    public long SamplesIn(long byteCount)
    {
        long spare = byteCount % GroupBytes;

        // Format 310 keeps its second sample in the group's last two bytes.
        long spareSamples = Code == 310 ? spare / 2 : spare * 8 / Bits;
        return (byteCount / GroupBytes * GroupSamples) + spareSamples;
    }

    /// <summary>The sample at an index in bytes that start on a group and are padded to whole groups.</summary>
    public int Decode(byte[] bytes, int index)
    {
        ReadOnlySpan<byte> group = bytes.AsSpan(index / GroupSamples * GroupBytes, GroupBytes);
        int bits = Code switch
        {
            8 => group[0],
            80 => group[0] ^ 0x80,
            16 => BinaryPrimitives.ReadInt16LittleEndian(group),
            61 => BinaryPrimitives.ReadInt16BigEndian(group),
            160 => BinaryPrimitives.ReadInt16LittleEndian(group) ^ 0x8000,
            24 => group[0] | (group[1] << 8) | (group[2] << 16),
            32 => BinaryPrimitives.ReadInt32LittleEndian(group),
            212 => index % 2 == 0 ? group[0] | (group[1] << 8) : group[2] | (group[1] >> 4 << 8),
            310 => Unpack310(BinaryPrimitives.ReadInt32LittleEndian(group), index % 3),
            _ => BinaryPrimitives.ReadInt32LittleEndian(group) >> (10 * (index % 3)),
        };
        return bits << (32 - Bits) >> (32 - Bits);
    }

    private static int Unpack310(int word, int place) => place switch
    {
        0 => word >> 1,
        1 => word >> 17,
        _ => ((word >> 11) & 0x1F) | (word >> 27 << 5),
    };
}
