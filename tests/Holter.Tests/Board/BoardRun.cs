using Holter.Board;
using Holter.Formats.Captures;
using Holter.Signals;
using NanoHolter.Protocol;

namespace Holter.Tests.Board;

/// <summary>A board run to its end with the waveform on and undrooped, and all that its UART said.</summary>
internal sealed class BoardRun
{
    private readonly double[] _inputMv;

    /// <param name="inputMv">Samples at the board's own rate.</param>
    /// <param name="options">The board's set-up.</param>
    /// <param name="actions">
    /// What happens to the board, each between two steps at a time on the input's axis; 0 is before power-on.
    /// </param>
    public BoardRun(double[] inputMv, BoardOptions? options = null, params (double Seconds, Action<VirtualBoard> Act)[] actions)
    {
        options ??= new BoardOptions();
        _inputMv = inputMv;
        RateHz = options.SamplesPerSecond;
        Board = new VirtualBoard(new MemoryRecording(inputMv, RateHz), options with { StreamsWaveform = true });
        Board.Chip.Input.HasDroop = false;
        var decoder = new StreamDecoder(Events.Add);
        var pending = new Queue<(double Seconds, Action<VirtualBoard> Act)>(actions);
        do
        {
            decoder.Add(Board.Output);
            while (pending.TryPeek(out var next) && next.Seconds <= Board.InputSeconds)
            {
                pending.Dequeue().Act(Board);
            }
        }
        while (Board.Step());

        MissingFrames = decoder.MissingFrames;
    }

    public VirtualBoard Board { get; }

    public int RateHz { get; }

    public List<StreamEvent> Events { get; } = [];

    public long MissingFrames { get; }

    public BeatRow[] Beats => [.. Events.Beats()];

    public GapEvent[] Gaps => All<GapEvent>();

    public DeviceStatus[] Statuses => [.. All<StatusEvent>().Select(status => status.Status)];

    public DeviceStatus LastStatus => Statuses[^1];

    /// <summary>
    /// The waveform's samples that are not the input's at the same index: bridged ones, or any that are out of place.
    /// </summary>
    public int AlteredSamples => Waveform().Count(sample => Math.Abs(sample.Mv - _inputMv[sample.Index]) > 0.0045);

    /// <summary>
    /// Hum, in which the analysis finds nothing, phased so that no sample is within 9 uV of any line that could bridge it.
    /// </summary>
    public static double[] Fingerprint(double seconds, int rateHz = 250) =>
    [
        .. Enumerable.Range(0, (int)(seconds * rateHz))
            .Select(index =>
                (4 * double.SinPi((100.0 * index / rateHz) + 1.5)) + (2.5 * double.SinPi((120.0 * index / rateHz) + 0.7))),
    ];

    public static (double Seconds, Action<VirtualBoard> Act) Command(double seconds, FrameType command, int argument = 0) =>
        (seconds, board => board.Uart.Receive(Commands.Encode(command, argument)));

    public T[] All<T>() => [.. Events.OfType<T>()];

    public IEnumerable<(int Index, double Mv)> Waveform() => All<SamplesEvent>()
        .SelectMany(block => block.Millivolts.Select((mv, i) => (Index: (int)Math.Round(block.Seconds * RateHz) + i, Mv: mv)))
        .Where(sample => sample.Index < _inputMv.Length);
}
