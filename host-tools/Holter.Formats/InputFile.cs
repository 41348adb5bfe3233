using Holter.Formats.Captures;
using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Formats;

/// <summary>The file that an input's name leads to, and its first bytes, by which its format is recognised.</summary>
internal sealed record InputFile(string Path, byte[] Start)
{
    private const int StartBytes = 65_536;

    public string Extension => System.IO.Path.GetExtension(Path).ToLowerInvariant();

    public bool IsWfdbHeader => Extension == WfdbHeader.Extension;

    public bool IsCapture => Extension == Capture.Extension || CaptureFrames.Holds(Start);

    public InputFormat Format =>
        InputFormat.All.FirstOrDefault(each => each.Recognises(this)) ?? throw new HolterException(Refusal!);

    /// <summary>The files that hold the samples: this one, or those that a WFDB header names.</summary>
    public IEnumerable<string> SignalFiles => IsWfdbHeader
        ? HolterException.About(Path, () => WfdbHeader.Read(Path)).Signals.Select(signal =>
            System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path)!, System.IO.Path.GetFileName(signal.FileName)))
        : [Path];

    public static InputFile Find(string path)
    {
        // A signal file stands for its record.
        bool isSignalFile = System.IO.Path.GetExtension(path).ToLowerInvariant() is ".dat" or ".mat";
        string header = isSignalFile ? System.IO.Path.ChangeExtension(path, WfdbHeader.Extension) : path + WfdbHeader.Extension;
        path = File.Exists(header) ? header : path;
        using FileStream file = File.Exists(path)
            ? new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
            : throw new HolterException(WhyAbsent(path), new FileNotFoundException(null, path));
        return file.CanSeek
            ? new InputFile(path, new BinaryReader(file).ReadBytes(StartBytes))
            : throw new HolterException($"{path} is a pipe or a device, and can be read only once. Save it to a file first.");
    }

    /// <summary>Refuses to write over this input, or over the signal files of its record, even by force.</summary>
    public void Protect(string outputPath, string setting)
    {
        if (File.Exists(outputPath) && SignalFiles.Append(Path).Select(System.IO.Path.GetFullPath)
            .Contains(System.IO.Path.GetFullPath(outputPath), StringComparer.OrdinalIgnoreCase))
        {
            throw new HolterException($"{outputPath} is the input itself, and would be lost. Give another {setting}.");
        }
    }

    private static string WhyAbsent(string path) =>
        path == "-" ? "standard input can be read only once, and is not supported. Save it to a file first."
        : Directory.Exists(path) ? $"{path} is a folder. Name a recording in it."
        : $"{path}: there is no such file or WFDB record. Check the path.";

    /// <summary>Why the file cannot be read, where it is in a known format that is not supported.</summary>
    public string? Refusal => Start switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            "spreadsheets and ZIP archives are not supported. Save the sheet as CSV, or unpack the archive.",
        [0x1F, 0x8B, ..] => "gzip files are not supported. Unpack it first.",
        _ when Start.StartsWith("%PDF"u8) => "a PDF holds no samples. Export the recording as CSV or EDF.",
        _ when Start.StartsWith("ISHNE"u8) => "ISHNE files are not supported. Convert it to EDF.",
        _ when Start.StartsWith("<?xml"u8) => "XML is not supported. Export the recording as CSV or EDF.",
        _ when Extension == ".mat" =>
            "MATLAB files are read only through a WFDB header. Put the .hea beside it, or save the signal as CSV.",
        _ when Extension is ".edf" or ".bdf" => "it does not start as an EDF or BDF file does. Get the file again.",
        _ => null,
    };
}
