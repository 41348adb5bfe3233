using Holter.Signals;
using Microsoft.Win32.SafeHandles;

namespace Holter.Formats;

/// <summary>
/// A temporary file for bytes that can be had only once and in order, such as those of a pipe or of compressed data.
/// Readers can then seek, and read twice, in constant memory. Nothing stays on the disk, even if the program is killed.
/// </summary>
internal sealed class Spool : IDisposable
{
    /// <summary>A week of CSV at 250 Hz.</summary>
    public const long MostBytes = 4L << 30;

    // An ECG packs to a fifth or a tenth. A small file that swells far beyond that must not fill the disk.
    private const int MostUnpackingRatio = 100;
    private const long AlwaysUnpackedBytes = 256 << 20;

    private readonly SafeFileHandle _file;
    private readonly long _mostBytes;

    public Spool(long mostBytes)
    {
        _mostBytes = mostBytes;
        string path = Path.GetTempFileName();
        _file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
    }

    public long Length { get; private set; }

    /// <summary>The most that a compressed file of this size may unpack to.</summary>
    public static long LimitFor(long packedBytes) => Math.Clamp(MostUnpackingRatio * packedBytes, AlwaysUnpackedBytes, MostBytes);

    public static HolterException Damaged(Exception cause) =>
        new("its compressed data are damaged or cut short. Get the file again.", cause);

    /// <summary>Copies a stream to the end, and closes it.</summary>
    public void Append(Stream source)
    {
        byte[] block = new byte[65_536];
        try
        {
            for (int count; (count = source.Read(block)) > 0;)
            {
                Append(block.AsSpan(0, count));
            }
        }
        catch (InvalidDataException failure)
        {
            throw Damaged(failure);
        }
        finally
        {
            source.Dispose();
        }
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        if (Length + bytes.Length > _mostBytes)
        {
            throw new HolterException(
                $"its contents are over the limit of {_mostBytes >> 20} MB for a pipe or for unpacking. "
                + "Save it as a plain file first.");
        }

        try
        {
            RandomAccess.Write(_file, bytes, Length);
            Length += bytes.Length;
        }
        catch (Exception failure) when (WriteFailure.Is(failure))
        {
            throw WriteFailure.Of($"a copy in {Path.GetTempPath()}", failure);
        }
    }

    /// <summary>Fills as much as there is from a place on. Any thread may call it.</summary>
    public void Read(long offset, Span<byte> bytes) => RandomAccess.Read(_file, bytes, offset);

    /// <summary>A stream with a position of its own. It may be used until the spool is disposed of.</summary>
    public Stream Open() => new Reader(_file) { Position = 0 };

    public void Dispose() => _file.Dispose();

    private sealed class Reader(SafeFileHandle file)
        : FileStream(new SafeFileHandle(file.DangerousGetHandle(), ownsHandle: false), FileAccess.Read)
    {
        // Keeps the garbage collector from closing the file under a reader.
        private readonly SafeFileHandle _owner = file;

        protected override void Dispose(bool disposing)
        {
            base.Dispose(disposing);
            GC.KeepAlive(_owner);
        }
    }
}
