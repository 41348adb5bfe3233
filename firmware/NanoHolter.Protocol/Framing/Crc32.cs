using System;
using NanoHolter.Analysis;

namespace NanoHolter.Protocol;

/// <summary>The CRC-32 of zlib and Ethernet. The runtime's own would allocate, and take another assembly.</summary>
internal static class Crc32
{
    public const uint Initial = uint.MaxValue;

    private const uint ReflectedPolynomial = 0xEDB88320;

    // One word in four has none of these bits in its offset.
    private const int KeepSamplingMask = 0x0C;

    private static readonly uint[] Table = MakeTable();

    /// <summary>
    /// Adds the bytes from <paramref name="start"/> up to <paramref name="end"/>. The CRC is the state's complement.
    /// </summary>
    public static uint Add(uint state, byte[] bytes, int start, int end, IPacer pacer)
    {
        // One native call fetches four bytes, which takes a third off their cost.
        uint[] table = Table;
        for (int lastWord = end - 4; start <= lastWord; start += 4)
        {
            if ((start & KeepSamplingMask) == 0)
            {
                pacer.KeepSampling();
            }

            state ^= BitConverter.ToUInt32(bytes, start);
            state = table[(byte)state] ^ (state >> 8);
            state = table[(byte)state] ^ (state >> 8);
            state = table[(byte)state] ^ (state >> 8);
            state = table[(byte)state] ^ (state >> 8);
        }

        for (; start < end; start++)
        {
            state = table[(byte)state ^ bytes[start]] ^ (state >> 8);
        }

        return state;
    }

    private static uint[] MakeTable()
    {
        uint[] table = new uint[256];
        for (int value = 0; value < table.Length; value++)
        {
            uint remainder = (uint)value;
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = (remainder >> 1) ^ ((remainder & 1) * ReflectedPolynomial);
            }

            table[value] = remainder;
        }

        return table;
    }
}
