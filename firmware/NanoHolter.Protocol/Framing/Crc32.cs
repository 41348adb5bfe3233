using NanoHolter.Analysis;

namespace NanoHolter.Protocol;

/// <summary>
/// The CRC-32 of zlib and Ethernet. A CRC is linear, so two tables of 16 words, one for each half of a byte,
/// do the work of the usual table in an eighth of its heap.
/// </summary>
internal static class Crc32
{
    public const uint Initial = uint.MaxValue;

    private const uint ReflectedPolynomial = 0xEDB88320;
    private const int BytesBetweenPauses = 11;

    private static readonly uint[] LowTable = MakeTable(0);
    private static readonly uint[] HighTable = MakeTable(4);

    /// <summary>
    /// Adds the bytes from <paramref name="start"/> up to <paramref name="end"/>. The CRC is the state's complement.
    /// </summary>
    public static uint Add(uint state, byte[] bytes, int start, int end, IPacer pacer)
    {
        uint[] low = LowTable;
        uint[] high = HighTable;
        while (start < end)
        {
            pacer.KeepSampling();
            int pause = end - start > BytesBetweenPauses ? start + BytesBetweenPauses : end;
            do
            {
                int mixed = (byte)state ^ bytes[start];
                state = low[mixed & 15] ^ high[mixed >> 4] ^ (state >> 8);
            }
            while (++start < pause);
        }

        return state;
    }

    private static uint[] MakeTable(int shift)
    {
        uint[] table = new uint[16];
        for (int nibble = 0; nibble < table.Length; nibble++)
        {
            uint remainder = (uint)(nibble << shift);
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = (remainder >> 1) ^ ((remainder & 1) * ReflectedPolynomial);
            }

            table[nibble] = remainder;
        }

        return table;
    }
}
