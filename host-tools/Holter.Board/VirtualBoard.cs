using System.Buffers;
using System.Diagnostics;
using Holter.Board.Chip;
using Holter.Signals;
using NanoHolter.Ads1292;
using NanoHolter.Monitor;
using NanoHolter.Monitor.Links;

namespace Holter.Board;

/// <summary>
/// The whole firmware on a virtual ESP32 and ADS1292, with a recording on the electrodes. The recording starts with the
/// first conversion after the self-test, so sample indices in the stream are times on the recording's axis.
/// </summary>
internal sealed class VirtualBoard
{
    private const double LongestStartSeconds = 10;

    // A logger misses what is sent while it starts. This much ends inside a frame, in the first second of the recording.
    private const int LoggerMissesBytes = 250;

    // The UART sends a FIFO a step: enough for its queue and all that Stop adds.
    private const int DrainSteps = 12;

    private readonly RecordingPlayer _player;
    private readonly ArrayBufferWriter<byte> _output = new();
    private IReadOnlyList<Stall> _unscheduledStalls;
    private int _drainStepsLeft = DrainSteps;
    private long _earlierBytes;

    public VirtualBoard(IRecording input, BoardOptions? options = null)
    {
        options ??= new BoardOptions();
        _player = new RecordingPlayer(input);
        _unscheduledStalls = options.Stalls;
        Clock = new VirtualClock(options.Costs.InstructionMicroseconds, options.InstructionCount);
        Chip = new VirtualAds1292(_player.MillivoltsAt);
        Processor = new VirtualEsp32(Chip, Clock, options.Costs);
        Uart = new VirtualUart(Clock, options.Costs);
        Uart.Written += _output.Write;
        Controls = new VirtualControls(options.ButtonPresses, () => InputSeconds, Clock, options.Costs);

        var settings = new MonitorSettings
        {
            FindsWaves = options.FindsWaves,
            KeepsWaveformLongest = options.KeepsWaveformLongest,
            BacklogEvents = options.BacklogEvents,
            Controls = Controls,
        };
        settings.Chip.DataRate = options.SamplesPerSecond switch
        {
            250 => DataRate.Sps250,
            500 => DataRate.Sps500,
            _ => throw new HolterException($"{Setting.ChipRate} must be 250 or 500, not {options.SamplesPerSecond}."),
        };
        options.Configure?.Invoke(settings);
        var uartLink = new UartLink(Uart, VirtualUart.BaudRate, Processor) { StreamsWaveform = options.StreamsWaveform };
        Monitor = new EcgMonitor(Processor, Processor, [uartLink, .. options.MoreLinks?.Invoke(Processor) ?? []], settings);
    }

    public VirtualClock Clock { get; }

    public VirtualAds1292 Chip { get; }

    public VirtualEsp32 Processor { get; }

    public VirtualUart Uart { get; }

    public VirtualControls Controls { get; }

    /// <summary>The root of all the firmware's objects.</summary>
    public EcgMonitor Monitor { get; }

    /// <summary>What the UART sent during the latest step.</summary>
    public ReadOnlySpan<byte> Output => _output.WrittenSpan;

    /// <summary>What a serial logger that is powered with the board keeps of <see cref="Output"/>.</summary>
    public ReadOnlySpan<byte> LoggerOutput => Output[(int)Math.Clamp(LoggerMissesBytes - _earlierBytes, 0, Output.Length)..];

    /// <summary>How much of the recording has been played; 0 during start-up.</summary>
    public double InputSeconds => Chip.Converter.InputOrigin is double origin ? Math.Max(0, Clock.Now - origin) / 1e6 : 0;

    /// <summary>The recording's length, which is infinite until its end is near.</summary>
    public double DurationSeconds => _player.DurationSeconds;

    /// <summary>
    /// Runs one pass of the firmware's loop, 64 ms at most. Returns false once the recording is over and all is sent.
    /// </summary>
    /// <exception cref="HolterException">The chip has a fault, and has not started after several attempts.</exception>
    public bool Step()
    {
        _earlierBytes += _output.WrittenCount;
        _output.ResetWrittenCount();
        int samplesLeft = SamplesLeftForStep();
        if (samplesLeft <= 0)
        {
            if (_drainStepsLeft == 0)
            {
                return false;
            }

            _drainStepsLeft--;
            Monitor.Stop();
        }

        Monitor.Step(samplesLeft);
        if (Chip.Converter.InputOrigin is double origin)
        {
            ScheduleStalls(origin);
        }
        else if (Clock.Now > LongestStartSeconds * 1e6 && Processor.LastLogMessage is { } message)
        {
            throw new HolterException(message);
        }

        return true;
    }

    /// <summary>
    /// Runs to the end of the recording at the speed of the wall clock. Send commands by <see cref="VirtualUart.Receive"/>.
    /// </summary>
    /// <param name="send">Takes the bytes of each step when they are due.</param>
    /// <param name="speed">Seconds on the board for each real one.</param>
    /// <param name="stop">Ends the run early, by cancellation.</param>
    public async Task RunInRealTimeAsync(
        Func<ReadOnlyMemory<byte>, ValueTask> send, double speed = 1, CancellationToken stop = default)
    {
        var elapsed = Stopwatch.StartNew();
        double start = Clock.Now;
        while (Step())
        {
            TimeSpan early = TimeSpan.FromMicroseconds((Clock.Now - start) / speed) - elapsed.Elapsed;
            await Task.Delay(early > TimeSpan.Zero ? early : TimeSpan.Zero, stop);
            if (_output.WrittenCount > 0)
            {
                await send(_output.WrittenMemory);
            }
        }
    }

    private int SamplesLeftForStep()
    {
        if (Chip.Converter.InputOrigin is not double origin)
        {
            return EcgMonitor.SamplesPerStep;
        }

        _player.LookBeyond(InputSeconds);
        int rate = Chip.Registers.SamplesPerSecond;
        double read = Math.Max(0, Math.Floor((Clock.Now - origin) / 1e6 * rate) + (Chip.IsDataReadyLow(Clock.Now) ? 0 : 1));
        return (int)Math.Clamp(Math.Ceiling((DurationSeconds * rate) - 1e-6) - read, 0, EcgMonitor.SamplesPerStep);
    }

    private void ScheduleStalls(double origin)
    {
        for (int i = 0; i < _unscheduledStalls.Count; i++)
        {
            Clock.Stall(origin + (_unscheduledStalls[i].AtSeconds * 1e6), _unscheduledStalls[i].Milliseconds * 1000);
        }

        _unscheduledStalls = [];
    }
}
