using NanoHolter.Ads1292;
using NanoHolter.Analysis;
using NanoHolter.Monitor.Links;

namespace NanoHolter.Monitor;

/// <summary>How an <see cref="EcgMonitor"/> starts. The monitor keeps these objects and changes them.</summary>
public sealed class MonitorSettings
{
    /// <summary>The front end's set-up.</summary>
    public Ads1292Settings Chip { get; } = new();

    /// <summary>The rhythm thresholds. The rate and the full scale follow <see cref="Chip"/>.</summary>
    public AnalysisSettings Analysis { get; } = new();

    /// <summary>Whether beats are delineated when there is time for it.</summary>
    public bool FindsWaves { get; set; } = true;

    /// <summary>Tells clients that the device has restarted, so it should differ from one power-on to the next.</summary>
    public int FirstRunId { get; set; }

    /// <summary>
    /// How many events are kept for a client that is away: 16 to 80,000, at 9 bytes each. An episode counts as three.
    /// </summary>
    public int BacklogEvents { get; set; } = Backlog.UsualCapacity;

    /// <summary>The marker button and the contact LED, if the board has them.</summary>
    public IWearerControls? Controls { get; set; }

    /// <summary>
    /// Whether an overloaded loop gives up the waves before the waveform. They can be found later in a recording.
    /// </summary>
    public bool KeepsWaveformLongest { get; set; }

    /// <summary>Whether the command for 500 SPS is refused. Obeying it would run out of memory, and end the recording.</summary>
    internal bool LacksHeapFor500Sps { get; set; }

    /// <summary>Lets a run begin just short of a wrap that would otherwise take months to reach.</summary>
    internal long FirstSampleIndex { get; set; }
}
