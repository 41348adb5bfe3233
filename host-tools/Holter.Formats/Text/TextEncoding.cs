using System.Text;

namespace Holter.Formats.Text;

internal static class TextEncoding
{
    /// <summary>Opens a text file in the encoding that its first bytes show.</summary>
    public static StreamReader Open(InputFile file) =>
        new(file.Open(), Guess(file.Start), detectEncodingFromByteOrderMarks: true, LineReader.LongestLine);

    /// <summary>The first bytes as text.</summary>
    public static string StartOf(InputFile file)
    {
        using var text = new StreamReader(new MemoryStream(file.Start), Guess(file.Start));
        return text.ReadToEnd();
    }

    // A byte-order mark overrules this guess.
    private static Encoding Guess(byte[] probe)
    {
        int ZerosAt(int parity) =>
            probe.Contains((byte)0) ? probe.Where((value, index) => value == 0 && index % 2 == parity).Count() : 0;

        if (probe is [0xFF, 0xFE, 0, 0, ..])
        {
            return Encoding.UTF32;
        }

        if (ZerosAt(1) > probe.Length / 3 || ZerosAt(0) > probe.Length / 3)
        {
            return ZerosAt(1) > ZerosAt(0) ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        // Only the micro sign matters beyond ASCII, and the Western code pages of Windows and the Mac agree on it.
        return Encoding.UTF8.GetString(probe).TrimEnd('\uFFFD').Contains('\uFFFD') ? Encoding.Latin1 : Encoding.UTF8;
    }
}
