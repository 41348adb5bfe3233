using System.Text;
using System.Text.RegularExpressions;

namespace Holter.Formats;

/// <summary>Known formats that cannot be read. Naming one is more help than what the text reader would make of it.</summary>
internal static partial class UnsupportedFormats
{
    private const string Export = "Export the recording as CSV or EDF.";
    private const string Convert = "Convert it to EDF, as BioSig's save2gdf can.";
    private const string Unpack = "Unpack it first.";

    private static readonly (int Offset, string Bytes, string Refusal)[] ByFirstBytes =
    [
        (0, "PK\u0003\u0004", "spreadsheets and ZIP archives are not supported. Save the sheet as CSV, or unpack the archive."),
        (0, "\u00D0\u00CF\u0011\u00E0", "Excel spreadsheets are not supported. Save the sheet as CSV."),
        (0, "\u001F\u008B", $"gzip within gzip is not supported. {Unpack}"),
        (0, "BZh9", $"bzip2 is not supported. {Unpack}"),
        (0, "\u00FD7zXZ", $"xz is not supported. {Unpack}"),
        (0, "(\u00B5/\u00FD", $"Zstandard is not supported. {Unpack}"),
        (0, "7z\u00BC\u00AF", $"7-Zip archives are not supported. {Unpack}"),
        (0, "Rar!", $"RAR archives are not supported. {Unpack}"),
        (257, "ustar", $"tar archives are not supported. {Unpack}"),
        (0, "%PDF", $"a PDF holds no samples. {Export}"),
        (0, "\u0089PNG", $"a PNG picture holds no samples. {Export}"),
        (0, "\u00FF\u00D8\u00FF", $"a JPEG picture holds no samples. {Export}"),
        (0, "MATLAB 7.3", "MATLAB 7.3 (HDF5) files are not supported. Save it with MATLAB's option '-v7'."),
        (0, "\u0089HDF", $"HDF5 files are not supported. {Export}"),
        (0, "PAR1", $"Parquet files are not supported. {Export}"),
        (0, "SQLite format", $"SQLite databases are not supported. {Export}"),
        (8, "WAVE", $"WAV sound files are not supported. {Export}"),
        (8, ".FIT", "FIT activity files are not supported. Export the RR intervals as CSV."),
        (0, "XDF:", $"XDF files are not supported. {Export}"),
        (0, "ALIVE\0", $"Kardia's ATC files are not supported. {Export}"),
        (0, "ANN  1.0", "ISHNE annotation files are not supported. Name the ISHNE file that holds the ECG."),
        (128, "DICM", $"DICOM files are not supported. {Export}"),
        (16, "SCPECG", $"SCP-ECG files are not supported. {Convert}"),
        (0, "GDF 1.", $"GDF files are not supported. {Convert}"),
        (0, "GDF 2.", $"GDF files are not supported. {Convert}"),
        (0, "@ MFR ", $"MFER files are not supported. {Convert}"),
    ];

    /// <summary>Why a file that no other reader has recognised is not to be read as text; null if it is.</summary>
    public static string? Refusal(InputFile file) =>
        Array.Find(ByFirstBytes, each => Has(file.Start, each.Offset, each.Bytes)).Refusal
            ?? OfGarbledLog(file)
            ?? OfText(Text.TextEncoding.StartOf(file).TrimStart())
            ?? OfExtension(file.Extension, isBinary: file.Start.Contains((byte)0));

    private static bool Has(byte[] start, int offset, string bytes) =>
        start.Length > offset && start.AsSpan(offset).StartsWith(Encoding.Latin1.GetBytes(bytes));

    // A serial logger can hold plain text too. At the wrong speed, much of what it saves is no ASCII.
    private static string? OfGarbledLog(InputFile file) =>
        LoggerName().IsMatch(file.Name) && 10 * file.Start.Count(value => value > 127) > file.Start.Length
            ? "this logger's file holds no frame. Check that the logger's config.txt sets 115200 baud, and record again."
            : null;

    private static string? OfText(string start) => start switch
    {
        ['<', ..] when start.Contains("<AnnotatedECG") || start.Contains("urn:hl7-org") =>
            $"HL7 XML (aECG) is not supported. {Convert}",
        _ when Markup().IsMatch(start) => $"XML and HTML are not supported. {Export}",

        // One flat list of numbers reads as text, whatever stands around it.
        _ when JsonObject().IsMatch(start) && (start.Count('[') != 1 || start.Count('{') > 2) =>
            $"JSON is not supported. {Export}",
        _ when BeatTableHeader().IsMatch(start) => "this is a beat table, which holds no ECG. Name the recording that it is of.",
        _ when EpisodeTableHeader().IsMatch(start) =>
            "this is an episode table, which holds no ECG. Name the recording that it is of.",
        _ => null,
    };

    private static string? OfExtension(string extension, bool isBinary) => extension switch
    {
        ".edf" or ".bdf" => "it does not start as an EDF or BDF file does. Get the file again.",
        ".mat" or ".npy" when isBinary => "it does not start as a MATLAB or NumPy file does. Get the file again.",
        ".acq" when isBinary => "BIOPAC's ACQ files are not supported. Save it as text or MATLAB from AcqKnowledge.",
        ".adicht" => "LabChart's own files are not supported. Export it as text.",
        ".pkl" or ".pickle" => "Python pickles are not supported. Save the array with numpy.save.",
        ".atr" or ".qrs" when isBinary => "WFDB annotation files hold no ECG. Name the record's header.",
        ".dat" when isBinary => "a WFDB signal file needs its header. Put the .hea beside it.",
        _ => null,
    };

    [GeneratedRegex("^LOG[0-9]{5}$", RegexOptions.IgnoreCase)]
    private static partial Regex LoggerName();

    [GeneratedRegex(@"\A<(\?xml|!DOCTYPE|[A-Za-z][\w:.-]*[ >][\s\S]{0,4096}</)", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();

    [GeneratedRegex("""\A(\[\s*)?\{\s*["']""")]
    private static partial Regex JsonObject();

    [GeneratedRegex(@"\A\W*time_s\W+reported_s\W")]
    private static partial Regex BeatTableHeader();

    [GeneratedRegex(@"\A\W*kind\W+start_s\W")]
    private static partial Regex EpisodeTableHeader();
}
