using System.Globalization;
using Holter.Signals;

namespace Holter.Formats.Export;

internal static class CsvWriter
{
    /// <summary>The column whose only value is the time of day of the first sample.</summary>
    public const string StartColumn = "start";

    /// <summary>A row a sample, with an empty cell for each missing one.</summary>
    public static void Write(TextWriter output, IRecording recording)
    {
        // A column suits every reader of CSV, where a comment would not.
        string? start = recording.Info.StartTime?.ToIso();
        output.Write(start is null ? "time_s,ecg_mV\n" : $"time_s,ecg_mV,{StartColumn}\n");
        string Row(double millivolts, long index) => string.Create(
            CultureInfo.InvariantCulture,
            $"{recording.Info.SecondsAt(index):F6},{(double.IsFinite(millivolts) ? millivolts : null):0.######}"
            + $"{(start is null ? "" : index == 0 ? $",{start}" : ",")}\n");

        // The console flushes every write.
        long next = 0;
        foreach (double[] block in recording.Samples().Chunk(IRecording.BlockSamples))
        {
            output.Write(string.Concat(block.Select(millivolts => Row(millivolts, next++))));
        }
    }
}
