using Holter.Board;
using Holter.Budget.Counting;
using Holter.Signals;
using NanoHolter.Protocol;

namespace Holter.Budget;

/// <summary>Plays a recording through the device's build of the firmware on the virtual board, and counts.</summary>
internal static class BudgetRun
{
    public static BudgetReport Measure(IRecording recording, BudgetOptions options) =>
        new CountingContext(CountedFirmware.Shipped).Call<Request, Func<double[], int>, BudgetReport>(
            MeasureInside, new Request(recording.Info, options), block => recording.Read(block));

    private static BudgetReport MeasureInside(Request request, Func<double[], int> read)
    {
        BudgetOptions options = request.Options;
        var costs = BoardCosts.Esp32(options.InstructionMicroseconds);
        VirtualBoard? board = null;
        var radio = new EagerRadio(() => board!.Clock.Spend(costs.AllocatingCallMicroseconds));
        board = new VirtualBoard(new RelayedRecording(request.Info, read), new BoardOptions
        {
            SamplesPerSecond = options.SamplesPerSecond,
            FindsWaves = options.FindsWaves,
            StreamsWaveform = options.StreamsWaveform,
            Costs = costs,
            InstructionCount = () => Meter.Instructions,
            MoreLinks = _ => [radio.OpenLink(options.HasBleClient)],
        });

        Tally tally = Meter.StartTally(() => board.InputSeconds);
        (double seconds, Timing timing) = Play(board, tally, costs);
        return seconds >= 1
            ? new BudgetReport(seconds, tally.Methods(), tally.LongestStretches(), HeapCensus.Take(board.Monitor), timing)
            : throw new HolterException($"{request.Info.Name} is too short to count by the second. Give at least 2 s of ECG.");
    }

    private static (double Seconds, Timing Timing) Play(VirtualBoard board, Tally tally, BoardCosts costs)
    {
        double seconds = 0, idleSeconds = 0, waveformShedSeconds = 0, wavesShedSeconds = 0;
        for (bool more = true; more;)
        {
            (bool isSampling, DeviceActivity activity) =
                Meter.Unseen(() => (board.Monitor.IsSampling, board.Monitor.Status.Activity));
            (double start, double idleAtStart) = (board.Clock.Now, board.Clock.IdleMicroseconds);
            tally.IsOn = isSampling && board.InputSeconds < board.DurationSeconds;
            more = board.Step();
            if (tally.IsOn)
            {
                double stepSeconds = (board.Clock.Now - start) / 1e6;
                seconds += stepSeconds;
                idleSeconds += (board.Clock.IdleMicroseconds - idleAtStart) / 1e6;
                waveformShedSeconds += activity.HasFlag(DeviceActivity.SheddingWaveform) ? stepSeconds : 0;
                wavesShedSeconds += activity.HasFlag(DeviceActivity.SheddingWaves) ? stepSeconds : 0;
            }
        }

        DeviceStatus status = board.Monitor.Status;
        return (seconds, new Timing(
            costs.InstructionMicroseconds,
            LoadPercent: 100 * (1 - (idleSeconds / seconds)),
            status.LostSamples,
            status.ChipRestarts,
            waveformShedSeconds,
            wavesShedSeconds));
    }

    private sealed record Request(RecordingInfo Info, BudgetOptions Options);

    /// <summary>The caller's recording, as this context's <see cref="IRecording"/>.</summary>
    private sealed class RelayedRecording(RecordingInfo info, Func<double[], int> read) : IRecording
    {
        public RecordingInfo Info => info;

        public int Read(Span<double> millivolts)
        {
            double[] block = new double[millivolts.Length];
            int count = read(block);
            block.AsSpan(0, count).CopyTo(millivolts);
            return count;
        }

        public void Dispose()
        {
        }
    }
}
