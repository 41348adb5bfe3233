using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace Holter.Tests.Recordings;

/// <summary>Builds MATLAB, NumPy, ISHNE and gzip files from their specifications.</summary>
internal static class BinaryFiles
{
    public static byte[] Bytes<T>(params T[] values)
        where T : unmanaged => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    public static byte[] Gzip(byte[] bytes) => Packed(bytes, packed => new GZipStream(packed, CompressionLevel.Fastest));

    public static byte[] Npy(string type, string shape, byte[] data, bool isFortran = false)
    {
        string header = $"{{'descr': '{type}', 'fortran_order': {isFortran}, 'shape': ({shape}), }}\n";
        return [0x93, .. "NUMPY"u8, 1, 0, .. Bytes((short)header.Length), .. Encoding.ASCII.GetBytes(header), .. data];
    }

    public static byte[] Npz(params (string Name, byte[] Npy)[] arrays)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] npy) in arrays)
            {
                ZipArchiveEntry entry = archive.CreateEntry($"{name}.npy");
                entry.LastWriteTime = new DateTime(2025, 3, 1);
                using Stream stream = entry.Open();
                stream.Write(npy);
            }
        }

        return file.ToArray();
    }

    public static byte[] Mat4(string name, int rows, double[] values) =>
        [.. Bytes(0, rows, values.Length / rows, 0, name.Length + 1), .. Encoding.ASCII.GetBytes(name), 0, .. Bytes(values)];

    public static byte[] Mat5(params byte[][] variables) =>
        [.. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)), 0, 1, .. "IM"u8, .. variables.SelectMany(each => each)];

    public static byte[] Matrix(string name, int rows, params double[] values) =>
        Variable(6, name, rows, values.Length / rows, Element(9, Bytes(values)));

    public static byte[] Text(string name, string text) =>
        Variable(4, name, 1, text.Length, Element(4, Bytes(text.ToCharArray())));

    public static byte[] Struct(string name, string field, byte[] value) => Variable(
        2, name, 1, 1, [.. Element(5, Bytes(32)), .. Element(1, Encoding.ASCII.GetBytes(field.PadRight(32, '\0'))), .. value]);

    public static byte[] Compressed(byte[] variable)
    {
        byte[] packed = Packed(variable, stream => new ZLibStream(stream, CompressionLevel.Fastest));
        return [.. Bytes(15, packed.Length), .. packed];
    }

    /// <summary>Leads II and V1 at 250 Hz and 1 µV a count, from 1 March 2025 at 22:30:05.</summary>
    public static byte[] Ishne(short[] frames)
    {
        byte[] header = new byte[522];
        "ISHNE1.0"u8.CopyTo(header);
        Bytes(4, frames.Length / 2, 522, 526).CopyTo(header, 10);
        Bytes<short>(1, 3, 2025, 0, 0, 0, 22, 30, 5, 2, 6, 11).CopyTo(header, 138);
        Bytes<short>(1000, 1000).CopyTo(header, 206);
        Bytes<short>(250).CopyTo(header, 272);
        return [.. header, .. "note"u8, .. Bytes(frames)];
    }

    private static byte[] Variable(int kind, string name, int rows, int columns, byte[] contents) => Element(
        14,
        [
            .. Element(6, Bytes(kind, 0)), .. Element(5, Bytes(rows, columns)), .. Element(1, Encoding.ASCII.GetBytes(name)),
            .. contents,
        ]);

    private static byte[] Element(int type, byte[] data) => data.Length is > 0 and <= 4
        ? [.. Bytes((short)type, (short)data.Length), .. data, .. new byte[4 - data.Length]]
        : [.. Bytes(type, data.Length), .. data, .. new byte[-data.Length & 7]];

    private static byte[] Packed(byte[] bytes, Func<Stream, Stream> packer)
    {
        using var packed = new MemoryStream();
        using (Stream stream = packer(packed))
        {
            stream.Write(bytes);
        }

        return packed.ToArray();
    }
}
