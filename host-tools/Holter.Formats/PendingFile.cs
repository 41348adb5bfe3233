using Holter.Signals;

namespace Holter.Formats;

/// <summary>A file that takes its name only once it is whole, so that a failure leaves what was there before.</summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string _path;
    private readonly bool _overwrite;

    public PendingFile(string path, bool overwrite)
    {
        _path = Prepare(path, overwrite);
        _overwrite = overwrite;
        Stream = new FileStream($"{_path}.{Path.GetRandomFileName()}.part", FileMode.CreateNew);
    }

    public FileStream Stream { get; }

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
