using Holter.Signals;

namespace Holter.Formats;

/// <summary>A file that takes its name only once it is whole, so that a failure leaves what was there before.</summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string _path;
    private readonly bool _overwrite;
    private readonly PartFile _part;

    public PendingFile(string path, bool overwrite)
    {
        _path = Prepare(path, overwrite);
        _overwrite = overwrite;
        _part = new PartFile(_path);
        Stream = new BufferedStream(_part, 65_536);
    }

    public Stream Stream { get; }

    /// <summary>Makes the folder and gives the full path. Unless asked to overwrite, refuses a path that is taken.</summary>
    public static string Prepare(string path, bool overwrite)
    {
        if (path == "" || Path.EndsInDirectorySeparator(path) || Directory.Exists(path))
        {
            throw new HolterException($"'{path}' names no file to write. Give a file name, not a folder.");
        }

        if (!overwrite && Path.Exists(path))
        {
            throw new HolterException($"{path} already exists. Write elsewhere, or give {Setting.Overwrite} to replace it.");
        }

        string fullPath = Path.GetFullPath(path);
        string folder = Path.GetDirectoryName(fullPath)!;
        if (File.Exists(folder))
        {
            throw new HolterException($"{folder} is a file, where a folder is needed. Write elsewhere.");
        }

        Directory.CreateDirectory(folder);
        return fullPath;
    }

    public static void WriteText(string path, bool overwrite, Action<TextWriter> write)
    {
        using var file = new PendingFile(path, overwrite);
        using (var writer = new StreamWriter(file.Stream, leaveOpen: true))
        {
            write(writer);
        }

        file.Commit();
    }

    /// <summary>Files that belong together replace the earlier ones only once all of them are whole.</summary>
    public static void CommitAll(params PendingFile?[] files)
    {
        Array.ForEach(files, file => file?.Stream.Flush());
        Array.ForEach(files, file => file?.Commit());
    }

    /// <summary>For what must outlast a power cut.</summary>
    public void FlushToDisk()
    {
        Stream.Flush();
        _part.Flush(flushToDisk: true);
    }

    public void Commit()
    {
        Stream.Dispose();
        File.Move(_part.Name, _path, _overwrite);
    }

    // What is still buffered is dropped, since writing it could fail again.
    public void Dispose()
    {
        _part.Dispose();
        File.Delete(_part.Name);
    }

    private sealed class PartFile(string path)
        : FileStream($"{path}.{Path.GetRandomFileName()}.part", FileMode.CreateNew, FileAccess.Write, FileShare.Read, 0)
    {
        // All the other ways to write come here.
        public override void Write(byte[] buffer, int offset, int count)
        {
            try
            {
                base.Write(buffer, offset, count);
            }
            catch (Exception failure) when (WriteFailure.Is(failure))
            {
                throw WriteFailure.Of(path, failure);
            }
        }
    }
}
