using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>The events of a whole recording, kept for counting.</summary>
/// <param name="Run">The last run, which names the firmware and its limits.</param>
/// <param name="WaveSample">Good normal beats with their waves, spread evenly, by index in <paramref name="Beats"/>.</param>
internal sealed record RhythmLog(
    RunEvent Run, IReadOnlyList<LoggedBeat> Beats, IReadOnlyList<EpisodeEvent> Episodes, SignalTimeline Timeline,
    IReadOnlyList<(int Index, BeatRow Row)> WaveSample)
{
    // An episode found from beat times alone has its ends rounded to the millisecond.
    private const double SameTimeSeconds = 0.002;

    public bool IsSimulated { get; init; }

    public RhythmLimits Limits => Run.Limits ?? RhythmLimits.Default;

    /// <summary>The interval that ends at a beat.</summary>
    public double RrMs(int index) => (Beats[index].Seconds - Beats[index - 1].Seconds) * 1000;

    /// <summary>Whether an NN interval ends at a beat: between two good normal beats, and no pause.</summary>
    public bool IsNormalInterval(int index) =>
        index < Beats.Count
        && Beats[index] is { HasGoodInterval: true, Label: BeatLabel.Normal, EndsPause: false }
        && Beats[index - 1].Label == BeatLabel.Normal;

    /// <summary>The time that the episodes of a kind take.</summary>
    public double SecondsOf(EpisodeKind kind) => Episodes.Where(each => each.Kind == kind).Sum(each => each.DurationSeconds);

    /// <summary>The indices of an episode's beats, those at both ends included.</summary>
    public IEnumerable<int> Within(EpisodeEvent episode) =>
        Between(episode.Seconds - SameTimeSeconds, episode.EndSeconds + SameTimeSeconds);

    /// <summary>The indices of the beats from one time up to another.</summary>
    public IEnumerable<int> Between(double from, double to)
    {
        int first = FirstFrom(from);
        return Enumerable.Range(first, FirstFrom(to) - first);
    }

    /// <summary>The index of the first beat at or after a time.</summary>
    public int FirstFrom(double seconds)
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
