using System.Globalization;
using Holter.Signals;

namespace Holter.Formats.Export;

internal static class CsvWriter
{
    /// <summary>A row a sample, with an empty cell for each missing one.</summary>
    public static void Write(TextWriter output, IRecording recording)
    {
        output.Write("time_s,ecg_mV\n");
        long index = 0;

        // The console flushes every write.
        foreach (double[] block in recording.Samples().Chunk(IRecording.BlockSamples))
        {
            output.Write(string.Concat(block.Select(millivolts => Row(recording.Info.SecondsAt(index++), millivolts))));
        }
    }

    private static string Row(double seconds, double millivolts) =>
        string.Create(
            CultureInfo.InvariantCulture, $"{seconds:F6},{(double.IsFinite(millivolts) ? millivolts : null):0.######}\n");
}
