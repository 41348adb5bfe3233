using Holter.Formats.Captures;
using Holter.Signals;

namespace Holter.Board;

/// <summary>Runs a board to the end of its recording, as a host on its UART would see it: nothing is taken from inside.</summary>
internal static class Simulation
{
    /// <summary>The decoded stream, as it is made. Times count from the recording's first sample.</summary>
    public static IEnumerable<StreamEvent> Events(this VirtualBoard board, CaptureWriter? capture = null)
    {
        var decoded = new Queue<StreamEvent>();
        var decoder = new StreamDecoder(decoded.Enqueue);
        while (board.Step())
        {
            decoder.Add(board.Output);
            capture?.Write(board.Output);
            while (decoded.TryDequeue(out StreamEvent? next))
            {
                yield return next;
            }
        }

        capture?.Finish();
    }

    /// <summary>The beat table, with times on the recording's own axis.</summary>
    public static IEnumerable<BeatRow> Beats(IRecording recording, BoardOptions options, CaptureWriter? capture = null)
    {
        var board = new VirtualBoard(recording, options);
        double start = recording.Info.StartSeconds;
        return Capture.BeatsOf(board.Events(capture)).Select(row => row with
        {
            TimeSeconds = start + row.TimeSeconds,

            // The last step may run a sample past the end.
            ReportedSeconds = start + (row.ReportedSeconds is double reported ? Math.Min(reported, board.DurationSeconds) : null),
            Waves = WaveTimes.From(point => start + row.Waves[point]),
        });
    }
}
