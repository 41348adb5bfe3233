namespace Holter.Formats.Captures;

/// <summary>A moment by both clocks, in seconds. The host's reading is late by the link's delay, and never early.</summary>
internal readonly record struct ClockMark(double ChipSeconds, double HostSeconds);

/// <summary>The clock marks of a stretch over which the chip's clock ran without a restart.</summary>
internal sealed class ClockRun(double startChipSeconds)
{
    /// <summary>
    /// Twice the oscillator's worst error. A larger one is the host's, or that of a board that is only simulated.
    /// </summary>
    public const double LargestRateError = 0.03;

    // No link delays bytes for so long, and a drop does not part the two clocks: the index runs on through it.
    private const double SmallestStepSeconds = 60;

    private double _stepsSeconds;

    public double StartChipSeconds { get; } = startChipSeconds;

    public double EndChipSeconds { get; set; } = startChipSeconds;

    public List<ClockMark> Marks { get; } = [];

    /// <summary>Adds a mark, less the amounts by which the host's clock has been set since the run's first.</summary>
    public void Add(ClockMark mark)
    {
        // While the device is silent or stopped, later marks say nothing new.
        if (mark.ChipSeconds <= (Marks.Count > 0 ? Marks[^1].ChipSeconds : StartChipSeconds))
        {
            return;
        }

        if (Marks.Count > 0)
        {
            double elapsed = mark.ChipSeconds - Marks[^1].ChipSeconds;
            double excess = mark.HostSeconds - _stepsSeconds - Marks[^1].HostSeconds - elapsed;
            _stepsSeconds += Math.Abs(excess) > SmallestStepSeconds + (LargestRateError * elapsed) ? excess : 0;
        }

        Marks.Add(mark with { HostSeconds = mark.HostSeconds - _stepsSeconds });
        EndChipSeconds = mark.ChipSeconds;
    }
}
