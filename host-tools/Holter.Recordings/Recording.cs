using Holter.Recordings.Wfdb;

namespace Holter.Recordings;

/// <summary>Opens an input in any supported format.</summary>
internal static class Recording
{
    public const int BlockSamples = 4096;

    /// <summary>Opens one lead. Warnings and failures name the file.</summary>
    public static IRecording Open(string path, InputOptions? options = null, Action<string>? warn = null) =>
        WfdbRecording.Open(WfdbHeader.Read(path), options ?? InputOptions.Default, message => warn?.Invoke($"{path}: {message}"));

    /// <summary>The names of an input's signals, in the order that <c>--lead INDEX</c> counts them.</summary>
    public static IReadOnlyList<string> Leads(string path) => WfdbHeader.Read(path).Leads;

    /// <summary>The input's file name without its extension. A WFDB record's own name may have a dot in it.</summary>
    public static string NameOf(string path) =>
        File.Exists(path + WfdbHeader.Extension) ? Path.GetFileName(path) : Path.GetFileNameWithoutExtension(path);

    /// <summary>The remaining samples in mV, with NaN for each missing one.</summary>
    public static double[] ReadAll(this IRecording recording)
    {
        var samples = new List<double>();
        double[] block = new double[BlockSamples];
        for (int count; (count = recording.Read(block)) > 0;)
        {
            samples.AddRange(block.AsSpan(0, count));
        }

        return [.. samples];
    }
}
