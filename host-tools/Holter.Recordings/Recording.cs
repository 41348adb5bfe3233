using Holter.Recordings.Captures;
using Holter.Recordings.Edf;
using Holter.Recordings.Text;
using Holter.Recordings.Wfdb;

namespace Holter.Recordings;

/// <summary>Opens an input in any supported format.</summary>
internal static class Recording
{
    public const int BlockSamples = 4096;

    /// <summary>
    /// The most that an input's gaps may add up to: 23 days at 250 Hz. A wrong clock must not become endless work.
    /// </summary>
    public const long MostMissingSamples = 500_000_000;

    /// <summary>The most that <see cref="ReadAll"/> holds: more than a day at 1000 Hz.</summary>
    public const int MostSamplesInMemory = 100_000_000;

    /// <summary>Opens one lead. Warnings and failures name the file.</summary>
    public static IRecording Open(string path, InputOptions? options = null, Action<string>? warn = null)
    {
        options ??= InputOptions.Default;
        void Warn(string message) => warn?.Invoke($"{path}: {message}");

        var input = InputFile.Find(path);
        IRecording source = input.Format == InputFormat.Capture
            ? OpenCapture(path, options, Warn).OpenWaveform()
            : HolterException.About<IRecording>(path, () => input.Format switch
            {
                InputFormat.Wfdb => WfdbRecording.Open(WfdbHeader.Read(input.Path), options, Warn),
                InputFormat.Edf => new EdfRecording(path, options, Warn),
                _ => new TextRecording(path, options, Warn),
            });
        return new CheckedRecording(source, path, Warn);
    }

    /// <summary>Opens a capture, and warns of its damage.</summary>
    public static Capture OpenCapture(string path, InputOptions options, Action<string> warn)
    {
        HolterException.About(path, () => LeadChoice.IndexOf([Capture.Lead], options.Lead, warn));
        if (options.RateHz is not null || options.Units is not null)
        {
            warn("a capture has the device's own rate and units, so --rate and --units do not apply.");
        }

        var capture = Capture.Open(path);
        if (capture.Damage is { } damage)
        {
            warn(damage);
        }

        return capture;
    }

    /// <summary>The names of an input's signals, in the order that <c>--lead INDEX</c> counts them.</summary>
    public static IReadOnlyList<string> Leads(string path)
    {
        var input = InputFile.Find(path);
        return HolterException.About(path, () => input.Format switch
        {
            InputFormat.Wfdb => WfdbHeader.Read(input.Path).Leads,
            InputFormat.Edf => EdfHeader.Read(path).Leads,
            InputFormat.Capture => [Capture.Lead],
            _ => TextRecording.Leads(path),
        });
    }

    /// <summary>The input's file name without its extension. A WFDB record's own name may have a dot in it.</summary>
    public static string NameOf(string path) =>
        File.Exists(path + WfdbHeader.Extension) ? Path.GetFileName(path) : Path.GetFileNameWithoutExtension(path);

    /// <summary>The remaining samples in mV, one by one, with NaN for each missing one.</summary>
    public static IEnumerable<double> Samples(this IRecording recording)
    {
        double[] block = new double[BlockSamples];
        for (int count; (count = recording.Read(block)) > 0;)
        {
            for (int index = 0; index < count; index++)
            {
                yield return block[index];
            }
        }
    }

    /// <summary>The remaining samples in mV, all at once.</summary>
    public static double[] ReadAll(this IRecording recording) =>
        recording.Samples().Take(MostSamplesInMemory + 1).ToArray() is { Length: <= MostSamplesInMemory } samples
            ? samples
            : throw new HolterException(
                $"{recording.Info.Name}: over {MostSamplesInMemory:N0} samples are too many to hold. Use --method device.");
}
