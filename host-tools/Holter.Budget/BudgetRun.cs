using Holter.Board;
using Holter.Budget.Counting;
using Holter.Budget.Images;
using Holter.Signals;
using NanoHolter.Protocol;

namespace Holter.Budget;

/// <summary>Plays a recording through the device's build of the firmware on the virtual board, and counts.</summary>
internal static class BudgetRun
{
    public static BudgetReport Measure(IRecording recording, BudgetOptions options) =>
        new CountingContext(CountedFirmware.Shipped).Call<Request, IEnumerable<double>, BudgetReport>(
            MeasureInside,
            new Request(recording.Info, options, CountedFirmware.Shipped.TableBytes),
            recording.Samples());

    private static BudgetReport MeasureInside(Request request, IEnumerable<double> samplesMv)
    {
        BudgetOptions options = request.Options;
        VirtualBoard board = CreateBoard(new StreamedRecording(request.Info, samplesMv), options);
        Tally tally = Meter.StartTally(() => board.InputSeconds);
        (double seconds, Timing timing) = Play(board, tally, options.InstructionMicroseconds);
        if (seconds < 1)
        {
            throw new HolterException($"{request.Info.Name} is too short to count by the second. Give at least 2 s of ECG.");
        }

        var census = new HeapCensus(board.Monitor);
        return new BudgetReport(seconds, tally.Methods(), tally.LongestStretches(), census.Shares(), timing)
        {
            Image = options.Image is null ? null : ImageFootprint.Of(options.Image, request.TableBytes, census),
        };
    }

    private static VirtualBoard CreateBoard(IRecording recording, BudgetOptions options)
    {
        FirmwareImage? image = options.Image;
        var costs = BoardCosts.Esp32(options.InstructionMicroseconds);
        VirtualBoard? board = null;
        var radio = new EagerRadio(() => board!.Clock.Spend(costs.AllocatingCallMicroseconds));

        // The bluetooth image is the recorder with one more link and a longer backlog.
        BoardOptions usual = image is null ? new() : BoardOptions.Recorder;
        board = new VirtualBoard(recording, usual with
        {
            SamplesPerSecond = options.SamplesPerSecond,
            FindsWaves = options.FindsWaves,
            StreamsWaveform = options.StreamsWaveform || usual.StreamsWaveform,
            BacklogEvents = image?.BacklogEvents ?? usual.BacklogEvents,
            Costs = costs,
            InstructionCount = () => Meter.Instructions,
            MoreLinks = _ => image is { HasBle: false } ? [] : [radio.OpenLink(image?.HasBle ?? options.HasBleClient)],
        });
        board.Processor.FreeHeapBytes = image?.FreeBytes ?? board.Processor.FreeHeapBytes;
        return board;
    }

    private static (double Seconds, Timing Timing) Play(VirtualBoard board, Tally tally, double instructionMicroseconds)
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
            instructionMicroseconds,
            LoadPercent: 100 * (1 - (idleSeconds / seconds)),
            status.LostSamples,
            status.ChipRestarts,
            waveformShedSeconds,
            wavesShedSeconds));
    }

    private sealed record Request(RecordingInfo Info, BudgetOptions Options, int TableBytes);
}
