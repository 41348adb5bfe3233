using System.IO.Compression;
using System.Text;
using Holter.Formats.Tables;
using Holter.Signals;

namespace Holter.Formats.Arrays;

/// <summary>
/// Finds the matrices in a MATLAB file of level 4 or 5 (MathWorks, "MAT-File Format"), which covers versions 4 to 7.
/// It only notes where each lies, so a file of any size is read in constant memory.
/// </summary>
internal sealed class MatFile
{
    private const int HeaderBytes = 128;
    private const int MostElements = 65_536;
    private const int MostNesting = 8;
    private const int MostNameBytes = 1 << 16;

    private const int MatrixElement = 14, CompressedElement = 15;
    private const int CellClass = 1, StructClass = 2, CharClass = 4, FirstNumericClass = 6, LastNumericClass = 15;
    private const int ComplexFlag = 0x800;

    // By level 5's type of element. The last three are Unicode.
    private static readonly string[] Level5Types =
        ["", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8", "", "", "u1", "u2", "u4"];

    private static readonly string[] Level4Types = ["f8", "f4", "i4", "i2", "u2", "u1"];

    private readonly InputFile _file;
    private readonly bool _isBigEndian;
    private readonly List<StoredMatrix> _matrices = [];
    private Spool? _unpacked;
    private int _elementCount;

    private MatFile(InputFile file)
    {
        _file = file;
        _isBigEndian = IsLevel5(file) ? file.Start[HeaderBytes - 2] == 'M' : file.Start[2] != 0;
    }

    public static InputFormat Format { get; } =
        TableRecording.Format(file => IsLevel5(file) || IsLevel4(file), (file, options) => new MatFile(file).Read(options.Lead));

    private static bool IsLevel5(InputFile file) =>
        file.Start.Length >= HeaderBytes
        && file.Start.AsSpan(HeaderBytes - 4, 4) is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'];

    // Level 4 has no mark of its own. It starts with a small number, in either byte order.
    private static bool IsLevel4(InputFile file) =>
        file.Extension == ".mat" && file.Start is [< 53, 0, 0, 0, ..] or [0, 0, 3 or 4, _, ..];

    private static byte[] Bytes(Stream stream, long count) =>
        count is >= 0 and <= MostNameBytes && new BinaryReader(stream).ReadBytes((int)count) is var bytes && bytes.Length == count
            ? bytes
            : throw StoredMatrix.CutShort();

    private static string NameIn(byte[] bytes) => Encoding.Latin1.GetString(bytes).Split('\0')[0];

    private ArrayTable Read(string? lead)
    {
        using Stream stream = _file.Open();
        stream.Position = IsLevel5(_file) ? HeaderBytes : 0;
        while (stream.Position < stream.Length)
        {
            if (IsLevel5(_file))
            {
                ReadVariable(stream, _file.Open, null, 0);
            }
            else
            {
                ReadLevel4(stream);
            }
        }

        // LabChart puts all its channels and blocks one after another in a single vector.
        return _matrices.Exists(matrix => matrix is { Name: "datastart", Length: > 1 })
            ? throw new HolterException("LabChart's MATLAB export of several channels is not supported. Export it as text.")
            : ArrayTable.Of(_matrices, lead);
    }

    private void ReadLevel4(Stream stream)
    {
        (int kind, int rows, int columns, int isComplex) = (Integer(stream), Integer(stream), Integer(stream), Integer(stream));
        string name = NameIn(Bytes(stream, Integer(stream)));
        NumberType type = TypeOf(Level4Types, kind / 10 % 10);
        StoredMatrix matrix = new StoredMatrix(name, _file.Open, stream.Position, type, rows, columns).EndingBy(stream.Length);
        stream.Position += matrix.Rows * columns * type.Bytes * (isComplex == 0 ? 1 : 2);
        CountElement();
        if (isComplex == 0 && kind % 10 < 2)
        {
            _matrices.Add(matrix with { IsText = kind % 10 == 1 });
        }
    }

    /// <param name="name">That of a field or a cell, whose element has none of its own.</param>
    private void ReadVariable(Stream stream, Func<Stream> open, string? name, int depth)
    {
        (int type, long size, long next) = Tag(stream);
        if (type == CompressedElement && depth == 0)
        {
            _unpacked ??= _file.NewSpool();
            long start = _unpacked.Length;
            _unpacked.Append(new ZLibStream(stream, CompressionMode.Decompress, leaveOpen: true));
            using Stream unpacked = _unpacked.Open();
            unpacked.Position = start;
            ReadVariable(unpacked, _unpacked.Open, null, 1);
        }
        else if (type == MatrixElement && size > 0 && depth < MostNesting)
        {
            ReadMatrix(stream, open, name, depth);
        }

        stream.Position = next;
    }

    private void ReadMatrix(Stream stream, Func<Stream> open, string? name, int depth)
    {
        int flags = Integers(Element(stream)).FirstOrDefault();
        int kind = flags & 0xFF;
        if (kind is not (CellClass or StructClass or CharClass or (>= FirstNumericClass and <= LastNumericClass)))
        {
            return;
        }

        int[] sides = Integers(Element(stream));
        string ownName = NameIn(Element(stream));
        name ??= ownName;
        sides = sides.Length == 2 ? sides : [.. sides.Where(side => side != 1)];
        (int rows, int columns) = (sides.ElementAtOrDefault(0), sides.Length > 1 ? sides[1] : 1);

        // MATLAB keeps the data of objects in a variable with no name.
        if (sides.Length > 2 || name == "" || (flags & ComplexFlag) != 0)
        {
            return;
        }

        if (kind is CellClass or StructClass)
        {
            string[] fields = kind == CellClass ? [""] : FieldNames(stream);
            long count = fields is [] ? 0 : (long)rows * columns;
            for (int item = 1; item <= count; item++)
            {
                string itemName = count > 1 ? $"{name}({item})" : name;
                Array.ForEach(fields, field => ReadVariable(stream, open, itemName + field, depth + 1));
            }

            return;
        }

        // Text in UTF-8 can take more bytes than it has characters, never fewer.
        (int type, long size, _) = Tag(stream);
        var matrix = new StoredMatrix(name, open, stream.Position, TypeOf(Level5Types, type), rows, columns);
        _matrices.Add(matrix.EndingBy(stream.Position + size) with { IsText = kind == CharClass });
    }

    private string[] FieldNames(Stream stream)
    {
        int width = Math.Max(1, Integers(Element(stream)).FirstOrDefault());
        return [.. Element(stream).Chunk(width).Select(field => $".{NameIn(field)}")];
    }

    // Up to four bytes share one word with their type and size. Others are padded to eight, unless they are compressed.
    private (int Type, long Size, long Next) Tag(Stream stream)
    {
        CountElement();
        uint word = (uint)Integer(stream);
        (int type, long size) = ((int)(word & 0xFFFF), word >> 16 == 0 ? (uint)Integer(stream) : word >> 16);
        long stored = word >> 16 > 0 ? 4 : type == CompressedElement ? size : (size + 7) / 8 * 8;
        return stream.Position + size <= stream.Length ? (type, size, stream.Position + stored) : throw StoredMatrix.CutShort();
    }

    private byte[] Element(Stream stream)
    {
        (_, long size, long next) = Tag(stream);
        byte[] bytes = Bytes(stream, size);
        stream.Position = next;
        return bytes;
    }

    private int Integer(Stream stream) => Integers(Bytes(stream, sizeof(int)))[0];

    private int[] Integers(byte[] bytes) =>
        [.. bytes.Chunk(4).Where(word => word.Length == 4).Select(word => (int)new NumberType('i', 4, _isBigEndian).Read(word))];

    private NumberType TypeOf(string[] types, int index) => types.ElementAtOrDefault(index) is [var kind, var bytes]
        ? new NumberType(kind, bytes - '0', _isBigEndian)
        : throw StoredMatrix.CutShort();

    private void CountElement()
    {
        if (++_elementCount > MostElements)
        {
            throw new HolterException($"it is over the limit of {MostElements} MATLAB data elements. Save the ECG alone.");
        }
    }
}
