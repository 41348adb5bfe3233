using Holter.Board;
using Holter.Datasets.Synthetic;
using Holter.Formats.Captures;
using Holter.Signals;

namespace Holter.Tests.Reports;

internal static class SampleFiles
{
    /// <summary>Saves an ECG as a capture of the virtual board or as CSV, by the path's extension.</summary>
    public static string Write(string path, SyntheticEcg ecg, bool withWaveform = true)
    {
        if (Path.GetExtension(path) == Capture.Extension)
        {
            using FileStream file = File.Create(path);
            var capture = new CaptureWriter(file);
            for (var board = new VirtualBoard(ecg.Open(), new BoardOptions { StreamsWaveform = withWaveform }); board.Step();)
            {
                capture.Write(board.Output);
            }

            capture.Finish();
        }
        else
        {
            var lines = ecg.Samples().Select((millivolts, i) => $"{i / ecg.RateHz:F4},{millivolts:F4}");
            File.WriteAllLines(path, lines.Prepend("time (s),ECG (mV)"));
        }

        return path;
    }
}
