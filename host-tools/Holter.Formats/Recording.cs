using Holter.Formats.Captures;
using Holter.Formats.Tables;
using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Formats;

/// <summary>Opens an input in any supported format.</summary>
internal static class Recording
{
    /// <summary>
    /// The most that an input's gaps may add up to: 23 days at 250 Hz. A wrong clock must not become endless work.
    /// </summary>
    public const long MostMissingSamples = 500_000_000;

    /// <summary>Opens one lead, or an <see cref="IntervalList"/>. Warnings and failures name the file.</summary>
    public static IRecording Open(string path, InputOptions? options = null, Action<string>? warn = null)
    {
        void Warn(string message) => warn?.Invoke($"{path}: {message}");

        var input = InputFile.Find(path);
        try
        {
            IRecording source = input.Format.Open(input, options ?? InputOptions.Default, Warn);
            return source is IntervalList ? source : new CheckedRecording(source, input, path, options?.StartTime, Warn);
        }
        catch (HolterException failure)
        {
            input.Dispose();
            throw failure.About(path);
        }
    }

    /// <summary>Opens a capture, and warns of its damage.</summary>
    public static Capture OpenCapture(string path, InputOptions options, Action<string> warn)
    {
        HolterException.About(path, () => LeadChoice.IndexOf([Capture.Lead], options.Lead, warn));
        if (options.RateHz is not null || options.Units is not null)
        {
            warn($"a capture has the device's own rate and units, so {Setting.Rate} and {Setting.Units} do not apply.");
        }

        Capture capture = HolterException.About(path, () => new Capture(path, InputFile.Find(path).Open, options.StartTime));
        if (capture.Damage is { } damage)
        {
            warn(damage);
        }

        return capture;
    }

    /// <summary>The names of an input's signals, in the order that an index counts them.</summary>
    public static IReadOnlyList<string> Leads(string path)
    {
        using var input = InputFile.Find(path);
        return HolterException.About(path, () => input.Format.Leads(input));
    }

    /// <summary>The input's file name without its extension. A WFDB record's own name may have a dot in it.</summary>
    public static string NameOf(string path) =>
        File.Exists(path + WfdbHeader.Extension) ? Path.GetFileName(path) : InputFile.NameOf(path);
}
