using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Holter.Formats.Tables;
using Holter.Signals;

namespace Holter.Formats.Arrays;

/// <summary>NumPy's <c>.npy</c> file of one array, and <c>.npz</c>, a ZIP archive of several (numpy.lib.format).</summary>
internal static partial class NumpyFile
{
    private const int LongestHeader = 65_535;
    private const int MostArrays = 4096;

    public static InputFormat Format { get; } = TableRecording.Format(
        file => file.Start.StartsWith(Magic) || IsArchive(file.Start),
        (file, options) => ArrayTable.Of(IsArchive(file.Start) ? ReadArchive(file) : [ReadFile(file)], options.Lead));

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    // A ZIP archive starts with its first member's name, from byte 30.
    private static bool IsArchive(byte[] start) =>
        start is [(byte)'P', (byte)'K', 3, 4, ..] && start.Length > 30 && start.Length >= 30 + start[26]
        && start.AsSpan(30, start[26]).EndsWith(".npy"u8);

    private static StoredMatrix ReadFile(InputFile file) => Read("array", file.Open, 0) ?? throw new HolterException(
        "NumPy arrays of objects, records, text or complex numbers, or of over two dimensions, are not supported. "
        + "Save the ECG as a plain vector or matrix.");

    private static List<StoredMatrix> ReadArchive(InputFile file)
    {
        Spool spool = file.NewSpool();
        var arrays = new List<StoredMatrix?>();
        try
        {
            using var archive = new ZipArchive(file.Open());
            foreach (ZipArchiveEntry entry in archive.Entries.Take(MostArrays))
            {
                long offset = spool.Length;
                spool.Append(entry.Open());
                arrays.Add(Read(Path.GetFileNameWithoutExtension(entry.Name), spool.Open, offset));
            }
        }
        catch (Exception failure) when (failure is InvalidDataException or NotSupportedException or IOException)
        {
            throw Spool.Damaged(failure);
        }

        return [.. arrays.OfType<StoredMatrix>()];
    }

    // Null for an array that is no vector or matrix of real numbers. Pickled objects are never unpacked.
    private static StoredMatrix? Read(string name, Func<Stream> open, long offset)
    {
        using var file = new BinaryReader(open());
        file.BaseStream.Position = offset;
        byte[] start = file.ReadBytes(Magic.Length + 2);
        if (!start.StartsWith(Magic) || file.BaseStream.Length - file.BaseStream.Position < sizeof(uint))
        {
            throw StoredMatrix.CutShort();
        }

        uint headerBytes = start[Magic.Length] == 1 ? file.ReadUInt16() : file.ReadUInt32();
        string header = Encoding.Latin1.GetString(file.ReadBytes((int)Math.Min(headerBytes, LongestHeader)));
        Match shape = Shape().Match(header) is { Success: true } found ? found : throw StoredMatrix.CutShort();
        long[] sides =
        [
            .. shape.Groups["side"].Captures.Select(side => long.Parse(side.Value, CultureInfo.InvariantCulture))
                .Where(side => side != 1),
        ];
        if (RealType().Match(header) is not { Success: true } type || sides.Length > 2)
        {
            return null;
        }

        // Rows of C order, read column after column, are the transposed matrix.
        sides = [.. header.Contains("'fortran_order': True") ? sides : Enumerable.Reverse(sides), 1, 1];
        string code = type.Groups["code"].Value;
        var number = new NumberType(code[1], code[2] - '0', IsBigEndian: code[0] == '>');
        return new StoredMatrix(name, open, file.BaseStream.Position, number, sides[0], sides[1])
            .EndingBy(file.BaseStream.Length);
    }

    [GeneratedRegex(@"'shape': *\(( *(?<side>(?>[0-9]{1,15}))L? *(,|(?=\))))* *\)")]
    private static partial Regex Shape();

    [GeneratedRegex("'descr': *'(?<code>[<>|=]([iu][1248]|f[248]))'")]
    private static partial Regex RealType();
}
