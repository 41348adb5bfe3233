using System.Buffers.Binary;

namespace Holter.Formats.Arrays;

/// <summary>How a binary file stores a number.</summary>
/// <param name="Kind">As NumPy writes it: 'i' for signed, 'u' for unsigned and 'f' for floating point.</param>
internal sealed record NumberType(char Kind, int Bytes, bool IsBigEndian = false)
{
    public double Read(ReadOnlySpan<byte> stored)
    {
        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        stored[..Bytes].CopyTo(bytes);
        if (IsBigEndian)
        {
            bytes[..Bytes].Reverse();
        }

        ulong bits = BinaryPrimitives.ReadUInt64LittleEndian(bytes);
        int unusedBits = 64 - (8 * Bytes);
        return (Kind, Bytes) switch
        {
            ('f', 2) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)bits),
            ('f', _) => BitConverter.UInt64BitsToDouble(bits),
            ('i', _) => (long)bits << unusedBits >> unusedBits,
            _ => (double)bits,
        };
    }
}
