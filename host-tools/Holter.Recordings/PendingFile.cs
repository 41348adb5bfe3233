namespace Holter.Recordings;

/// <summary>A file that takes its name only once it is whole, so that a failure leaves what was there before.</summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string _path;
    private readonly bool _overwrite;

    /// <summary>Makes the folder if need be. Unless asked to overwrite, refuses a path that is taken.</summary>
    public PendingFile(string path, bool overwrite)
    {
        if (!overwrite && Path.Exists(path))
        {
            throw new HolterException($"{path} already exists. Write elsewhere, or give --force to replace it.");
        }

        _path = Path.GetFullPath(path);
        _overwrite = overwrite;
        Directory.CreateDirectory(Path.GetDirectoryName(_path)!);
        Stream = new FileStream($"{_path}.{Path.GetRandomFileName()}.part", FileMode.CreateNew);
    }

    public FileStream Stream { get; }

    public static void WriteText(string path, bool overwrite, Action<TextWriter> write)
    {
        using var file = new PendingFile(path, overwrite);
        using (var writer = new StreamWriter(file.Stream, leaveOpen: true))
        {
            write(writer);
        }

        file.Commit();
    }

    public void Commit()
    {
        Stream.Dispose();
        File.Move(Stream.Name, _path, _overwrite);
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            File.Delete(Stream.Name);
        }
    }
}
