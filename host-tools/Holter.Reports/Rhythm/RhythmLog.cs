using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>The beats of a whole recording, and how far its signal could be trusted.</summary>
/// <param name="WaveSample">Good normal beats with their waves, spread evenly, by index in <paramref name="Beats"/>.</param>
internal sealed record RhythmLog(
    IReadOnlyList<LoggedBeat> Beats, SignalTimeline Timeline, IReadOnlyList<(int Index, BeatRow Row)> WaveSample)
{
    /// <summary>The firmware's default thresholds, so that the report and the device mean the same by a pause or a run.</summary>
    public static AnalysisSettings Limits { get; } = new();

    /// <summary>The interval that ends at a beat.</summary>
    public double RrMs(int index) => (Beats[index].Seconds - Beats[index - 1].Seconds) * 1000;

    /// <summary>Whether a pause ends at a beat. Rounding keeps an exact 2 s from falling either way.</summary>
    public bool IsPause(int index) => Beats[index].HasGoodInterval && Math.Round(RrMs(index), 3) >= Limits.PauseMs;

    /// <summary>Whether an NN interval ends at a beat: between two good normal beats, and no pause.</summary>
    public bool IsNormalInterval(int index) =>
        index < Beats.Count
        && Beats[index] is { HasGoodInterval: true, Label: BeatLabel.Normal }
        && Beats[index - 1].Label == BeatLabel.Normal
        && !IsPause(index);

    /// <summary>The indices of the beats from one time up to another.</summary>
    public IEnumerable<int> Between(double from, double to)
    {
        int first = FirstFrom(from);
        return Enumerable.Range(first, FirstFrom(to) - first);
    }

    private int FirstFrom(double seconds)
    {
        int low = 0;
        for (int high = Beats.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = Beats[middle].Seconds < seconds ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
