using Holter.Formats.Captures;
using Holter.Formats.Edf;
using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Formats;

internal enum InputFormat
{
    Wfdb,
    Edf,
    Capture,
    Text,
}

/// <summary>The file that an input's name leads to, and its format.</summary>
internal sealed record InputFile(string Path, InputFormat Format)
{
    public static InputFile Find(string path)
    {
        string extension = System.IO.Path.GetExtension(path).ToLowerInvariant();

        // A signal file stands for its record.
        string header = extension is ".dat" or ".mat"
            ? System.IO.Path.ChangeExtension(path, WfdbHeader.Extension)
            : path + WfdbHeader.Extension;
        if (File.Exists(header))
        {
            return new InputFile(header, InputFormat.Wfdb);
        }

        if (!File.Exists(path))
        {
            throw new HolterException(WhyAbsent(path), new FileNotFoundException(null, path));
        }

        using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (!file.CanSeek)
        {
            throw new HolterException($"{path} is a pipe or a device, and can be read only once. Save it to a file first.");
        }

        Span<byte> start = stackalloc byte[EdfHeader.PartBytes];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        return new InputFile(path, extension switch
        {
            WfdbHeader.Extension => InputFormat.Wfdb,
            Capture.Extension => InputFormat.Capture,
            _ when CaptureFrames.Starts(start) => InputFormat.Capture,
            _ when EdfHeader.Starts(start) => InputFormat.Edf,
            _ when Unsupported(start, extension) is { } refusal => throw new HolterException($"{path}: {refusal}"),
            _ => InputFormat.Text,
        });
    }

    /// <summary>Refuses to write over this input, or over the signal files of its record, even by force.</summary>
    public void Protect(string outputPath, string flag)
    {
        IEnumerable<string> signalFiles = Format == InputFormat.Wfdb && File.Exists(outputPath)
            ? HolterException.About(Path, () => WfdbHeader.Read(Path)).Signals.Select(signal => signal.FileName)
            : [];
        string folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))!;
        if (File.Exists(outputPath) && signalFiles.Append(Path)
            .Select(file => System.IO.Path.Combine(folder, System.IO.Path.GetFileName(file)))
            .Contains(System.IO.Path.GetFullPath(outputPath), StringComparer.OrdinalIgnoreCase))
        {
            throw new HolterException($"{outputPath} is the input itself, and would be lost. Give another {flag}.");
        }
    }

    private static string WhyAbsent(string path)
    {
        if (path == "-")
        {
            return "standard input can be read only once, and is not supported. Save it to a file first.";
        }

        if (Directory.Exists(path))
        {
            return $"{path} is a folder. Name a recording in it.";
        }

        return $"{path}: there is no such file or WFDB record. Check the path.";
    }

    private static string? Unsupported(ReadOnlySpan<byte> start, string extension) => start switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            "spreadsheets and ZIP archives are not supported. Save the sheet as CSV, or unpack the archive.",
        [0x1F, 0x8B, ..] => "gzip files are not supported. Unpack it first.",
        _ when start.StartsWith("%PDF"u8) => "a PDF holds no samples. Export the recording as CSV or EDF.",
        _ when start.StartsWith("ISHNE"u8) => "ISHNE files are not supported. Convert it to EDF.",
        _ when start.StartsWith("<?xml"u8) => "XML is not supported. Export the recording as CSV or EDF.",
        _ when extension == ".mat" =>
            "MATLAB files are read only through a WFDB header. Put the .hea beside it, or save the signal as CSV.",
        _ when extension is ".edf" or ".bdf" => "it does not start as an EDF or BDF file does. Get the file again.",
        _ => null,
    };
}
