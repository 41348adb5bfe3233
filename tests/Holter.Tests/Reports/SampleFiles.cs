using Holter.Board;
using Holter.Datasets.Synthetic;
using Holter.Formats.Captures;
using Holter.Signals;

namespace Holter.Tests.Reports;

internal static class SampleFiles
{
    /// <summary>75 bpm with ventricular beats at 150 bpm where the labels say, and other intervals before some beats.</summary>
    public static SyntheticEcg Scripted(string labels, double seconds, params (int Beat, double Seconds)[] intervals)
    {
        double SecondsBefore(int beat) => intervals.Where(each => each.Beat == beat).Select(each => each.Seconds)
            .FirstOrDefault(labels[beat] == 'V' ? 0.4 : labels[beat - 1] == 'V' ? 1.2 : 0.8);

        return SyntheticEcg.Base with
        {
            Seconds = seconds,
            MuscleMv = 0.01,
            Labels = labels,
            BeatSeconds = [.. labels.Select((_, beat) => 0.5 + Enumerable.Range(1, beat).Sum(SecondsBefore))],
        };
    }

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
