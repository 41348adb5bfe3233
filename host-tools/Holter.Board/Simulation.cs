using Holter.Analysis;
using Holter.Formats.Captures;
using Holter.Signals;
using NanoHolter.Protocol;

namespace Holter.Board;

/// <summary>Runs a board to the end of its recording, as a host on its UART would see it: nothing is taken from inside.</summary>
internal static class Simulation
{
    /// <summary>The decoded stream, as it is made. The recording's first sample is at a given time.</summary>
    public static IEnumerable<StreamEvent> Events(
        this VirtualBoard board, CaptureWriter? capture = null, Stream? log = null, double startSeconds = 0)
    {
        var decoded = new Queue<StreamEvent>();
        var decoder = new StreamDecoder(decoded.Enqueue) { TrueSeconds = seconds => startSeconds + seconds };
        while (board.Step())
        {
            decoder.Add(board.Output);
            capture?.Write(board.Output);
            log?.Write(board.LoggerOutput);
            while (decoded.TryDequeue(out StreamEvent? next))
            {
                yield return next;
            }
        }

        capture?.Finish();
    }

    /// <summary>The one event stream of a recording, with times on its own axis.</summary>
    /// <param name="log">Gets what a serial logger would hold.</param>
    public static IEnumerable<StreamEvent> Events(
        IRecording recording, BoardOptions options, CaptureWriter? capture = null, Stream? log = null)
    {
        var board = new VirtualBoard(recording, options);
        board.Monitor.Status.Activity |= DeviceActivity.Simulated;
        double start = recording.Info.StartSeconds;
        IEnumerable<StreamEvent> Decoded()
        {
            foreach (StreamEvent next in board.Events(capture, log, start))
            {
                // The last step may run a sample past the end.
                yield return next is BeatEvent { Row: var row } && row.ReportedSeconds > start + board.DurationSeconds
                    ? new BeatEvent(row with { ReportedSeconds = start + board.DurationSeconds })
                    : next;
            }

            yield return new EndEvent(start + board.DurationSeconds);
        }

        return DeviceStream.Of(Decoded());
    }
}
