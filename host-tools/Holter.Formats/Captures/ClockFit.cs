using Holter.Signals;

namespace Holter.Formats.Captures;

/// <summary>
/// Maps the chip's seconds to the host's. Each run gets one steady rate, and bends away from it only where the marks
/// show that the chip's rate has wandered, so that the link's jitter does not get into the RR intervals.
/// </summary>
internal sealed class ClockFit
{
    private const double WindowSeconds = 120;
    private const double ToleranceSeconds = 0.2;

    // Of two segments that start at the same time, the later one holds.
    private readonly List<(double ChipSeconds, double Seconds, double Slope)> _segments = [];

    /// <param name="runs">At least one run, in order.</param>
    public ClockFit(IReadOnlyList<ClockRun> runs)
    {
        Slope = SlopeOf(runs.MaxBy(run => run.Marks.Count)!.Marks) ?? 1;
        double earliest = 0;
        foreach (ClockRun run in runs)
        {
            double slope = SlopeOf(run.Marks) ?? Slope;
            List<ClockMark> envelope = LowerEnvelope(run.Marks, slope);
            double start = _segments.Count == 0 ? 0 : SecondsAt(run.StartChipSeconds);
            if (envelope.Count > 0)
            {
                double hostStart = envelope[0].HostSeconds - (slope * (envelope[0].ChipSeconds - run.StartChipSeconds));
                HostSecondsAtZero ??= hostStart - start;
                start = Math.Max(earliest, hostStart - HostSecondsAtZero.Value);
            }

            _segments.Add((run.StartChipSeconds, start, slope));
            Follow(envelope, slope);
            earliest = SecondsAt(run.EndChipSeconds) + ToleranceSeconds;
        }
    }

    /// <summary>True seconds for each of the chip's, over the run that has the most marks.</summary>
    public double Slope { get; }

    /// <summary>The host's clock at the start of the time line; null where there are no marks.</summary>
    public double? HostSecondsAtZero { get; }

    /// <summary>True seconds from the start of the time line.</summary>
    public double SecondsAt(double chipSeconds)
    {
        int next = _segments.FirstFrom(each => each.ChipSeconds, Math.BitIncrement(chipSeconds));
        var segment = _segments[Math.Max(next - 1, 0)];
        return segment.Seconds + (segment.Slope * (chipSeconds - segment.ChipSeconds));
    }

    // The median over pairs half a run apart, which a few late marks cannot move.
    private static double? SlopeOf(List<ClockMark> marks)
    {
        if (marks.Count < 2 || marks[^1].ChipSeconds - marks[0].ChipSeconds < WindowSeconds)
        {
            return null;
        }

        double median = marks
            .Zip(marks.Skip(marks.Count / 2), (a, b) => (b.HostSeconds - a.HostSeconds) / (b.ChipSeconds - a.ChipSeconds))
            .UpperMedian()!.Value;
        return Math.Abs(median - 1) <= ClockRun.LargestRateError ? median : null;
    }

    // The least delayed mark of each window.
    private static List<ClockMark> LowerEnvelope(List<ClockMark> marks, double slope) =>
    [
        .. marks.GroupBy(mark => (long)((mark.ChipSeconds - marks[0].ChipSeconds) / WindowSeconds))
            .Select(window => window.MinBy(mark => mark.HostSeconds - (slope * mark.ChipSeconds))),
    ];

    private void Follow(List<ClockMark> envelope, double slope)
    {
        foreach (var (from, to) in envelope.Zip(envelope.Skip(1)))
        {
            double error = to.HostSeconds - HostSecondsAtZero!.Value - SecondsAt(to.ChipSeconds);
            double excess = error - Math.Clamp(error, -ToleranceSeconds, ToleranceSeconds);
            if (excess != 0)
            {
                double bent = Math.Clamp(
                    slope + (excess / (to.ChipSeconds - from.ChipSeconds)),
                    1 - ClockRun.LargestRateError,
                    1 + ClockRun.LargestRateError);
                _segments.Add((from.ChipSeconds, SecondsAt(from.ChipSeconds), bent));
                _segments.Add((to.ChipSeconds, SecondsAt(to.ChipSeconds), slope));
            }
        }
    }
}
