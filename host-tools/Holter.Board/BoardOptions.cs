using NanoHolter.Monitor;
using NanoHolter.Monitor.Links;

namespace Holter.Board;

/// <summary>The processor is taken away for a while, from a time on the input's axis.</summary>
internal readonly record struct Stall(double AtSeconds, double Milliseconds);

internal sealed record BoardOptions
{
    /// <summary>The settings of the recorder image.</summary>
    public static BoardOptions Recorder { get; } =
        new() { StreamsWaveform = true, KeepsWaveformLongest = true, BacklogEvents = ImageHeap.RecorderBacklogEvents };

    /// <summary>250 or 500.</summary>
    public int SamplesPerSecond { get; init; } = 250;

    /// <summary>Whether the UART carries the waveform from the start, without a command.</summary>
    public bool StreamsWaveform { get; init; }

    public bool KeepsWaveformLongest { get; init; }

    public bool FindsWaves { get; init; } = true;

    public int BacklogEvents { get; init; } = Backlog.UsualCapacity;

    /// <summary>When the wearer presses the marker button, in seconds on the input's axis.</summary>
    public IReadOnlyList<double> ButtonPresses { get; init; } = [];

    public BoardCosts Costs { get; init; } = BoardCosts.Free;

    /// <summary>The firmware's instructions so far. Without it they take no time.</summary>
    public Func<long>? InstructionCount { get; init; }

    public IReadOnlyList<Stall> Stalls { get; init; } = [];

    /// <summary>Makes links to serve beside the UART.</summary>
    public Func<VirtualEsp32, IEnumerable<Link>>? MoreLinks { get; init; }

    /// <summary>Has the last word on the firmware's settings.</summary>
    public Action<MonitorSettings>? Configure { get; init; }
}
