using System.Collections.Concurrent;
using System.IO.Compression;
using Holter.Formats.Captures;
using Holter.Formats.Wfdb;
using Holter.Signals;
using Paths = System.IO.Path;

namespace Holter.Formats;

/// <summary>The bytes that an input's name leads to: those of a file or a pipe, unpacked if they are gzip.</summary>
internal sealed class InputFile : IDisposable
{
    public const string StandardInput = "-";

    private const int StartBytes = 65_536;
    private const string GzipExtension = ".gz";

    // A pipe gives its bytes once, and a command may open its input several times.
    private static readonly ConcurrentDictionary<string, Lazy<Spool>> Pipes = new();

    private readonly Func<Stream> _openStored;
    private readonly bool _isGzip;
    private readonly List<Spool> _spools = [];
    private Spool? _unpacked;

    private InputFile(string path, Func<Stream> openStored)
    {
        (Path, _openStored) = (path, openStored);
        Start = StartOf(openStored());
        _isGzip = Start is [0x1F, 0x8B, 8, ..];
        Start = _isGzip ? StartOf(Unpacking()) : Start;
    }

    public string Path { get; }

    /// <summary>The first bytes, by which the format is recognised.</summary>
    public byte[] Start { get; }

    public string Name => NameOf(Path);

    /// <summary>In lower case, and without that of gzip.</summary>
    public string Extension => Paths.GetExtension(WithoutGzip(Path)).ToLowerInvariant();

    public bool IsWfdbHeader => Extension == WfdbHeader.Extension && !_isGzip;

    public bool IsCapture => Extension == Capture.Extension || CaptureFrames.Holds(Start);

    public InputFormat Format => InputFormat.All.FirstOrDefault(format => format.Recognises(this))
        ?? throw new HolterException(UnsupportedFormats.Refusal(this)!);

    /// <summary>The files that hold the samples: this one, or those that a WFDB header names.</summary>
    public IEnumerable<string> SignalFiles => IsWfdbHeader
        ? HolterException.About(Path, () => WfdbHeader.Read(Path).FileNames().ToArray())
            .Select(name => Paths.Combine(Paths.GetDirectoryName(Path)!, Paths.GetFileName(name)))
        : [Path];

    public static InputFile Find(string path)
    {
        // A signal file stands for its record.
        bool isSignalFile = Paths.GetExtension(path).ToLowerInvariant() is ".dat" or ".mat";
        string header = isSignalFile ? Paths.ChangeExtension(path, WfdbHeader.Extension) : path + WfdbHeader.Extension;
        string found = File.Exists(header) ? header : path;
        if (found != StandardInput && !File.Exists(found))
        {
            throw new HolterException(
                Directory.Exists(path)
                    ? $"{path} is a folder. Name a recording in it."
                    : $"{path}: there is no such file or WFDB record. Check the path.",
                new FileNotFoundException(null, path));
        }

        return HolterException.About(path, () => new InputFile(found, Opener(found)));
    }

    /// <summary>A file's name without its extensions.</summary>
    public static string NameOf(string path) =>
        path == StandardInput ? "stdin" : Paths.GetFileNameWithoutExtension(WithoutGzip(path));

    /// <summary>A stream that can seek.</summary>
    public Stream Open()
    {
        if (_isGzip && _unpacked is null)
        {
            Spool spool = NewSpool();
            spool.Append(Unpacking());
            _unpacked = spool;
        }

        return _unpacked?.Open() ?? _openStored();
    }

    /// <summary>Room to unpack the file, or parts of it, that lasts as long as this object does.</summary>
    public Spool NewSpool()
    {
        using Stream stored = _openStored();
        _spools.Add(new Spool(Spool.LimitFor(stored.Length)));
        return _spools[^1];
    }

    /// <summary>Refuses to write over this input, or over the other files of its record, even by force.</summary>
    public void Protect(string outputPath, string setting)
    {
        if (File.Exists(outputPath) && SignalFiles.Append(Path).Select(Paths.GetFullPath)
            .Contains(Paths.GetFullPath(outputPath), StringComparer.OrdinalIgnoreCase))
        {
            throw new HolterException($"{outputPath} is the input itself, and would be lost. Give another {setting}.");
        }
    }

    public void Dispose() => _spools.ForEach(spool => spool.Dispose());

    private static string WithoutGzip(string path) =>
        path.EndsWith(GzipExtension, StringComparison.OrdinalIgnoreCase) ? path[..^GzipExtension.Length] : path;

    private static Func<Stream> Opener(string path)
    {
        FileStream OpenFile() => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

        // A keyboard or a serial port never ends.
        if (path == StandardInput ? !Console.IsInputRedirected : path.StartsWith("/dev/tty", StringComparison.Ordinal))
        {
            throw new HolterException("it is a terminal or a serial port. Name a file, or send one through a pipe.");
        }

        if (Pipes.TryGetValue(path, out Lazy<Spool>? drained))
        {
            return drained.Value.Open;
        }

        using Stream source = path == StandardInput ? Console.OpenStandardInput() : OpenFile();
        Spool Drain()
        {
            var spool = new Spool(Spool.MostBytes);
            spool.Append(source);
            return spool;
        }

        return source.CanSeek ? OpenFile : Pipes.GetOrAdd(path, new Lazy<Spool>(Drain)).Value.Open;
    }

    private static byte[] StartOf(Stream stream)
    {
        using var reader = new BinaryReader(stream);
        try
        {
            return reader.ReadBytes(StartBytes);
        }
        catch (InvalidDataException failure)
        {
            throw Spool.Damaged(failure);
        }
    }

    private GZipStream Unpacking() => new(_openStored(), CompressionMode.Decompress);
}
