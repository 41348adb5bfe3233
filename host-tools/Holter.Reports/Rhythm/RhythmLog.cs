using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>The events of the time that a report covers, kept for counting.</summary>
/// <param name="run">The last run, which names the firmware and its limits.</param>
/// <param name="episodes">Those that touch the span. Each is whole, and may reach beyond it.</param>
internal sealed class RhythmLog(RunEvent run, Stretch span, IReadOnlyList<LoggedBeat> beats, IReadOnlyList<EpisodeEvent> episodes)
{
    // An episode found from beat times alone has its ends rounded to the millisecond.
    private const double SameTimeSeconds = 0.002;

    private readonly ILookup<EpisodeKind, EpisodeEvent> _byKind = episodes.ToLookup(episode => episode.Kind);
    private readonly Dictionary<EpisodeKind, Stretches> _timeByKind = [];

    public RunEvent Run => run;

    public RhythmLimits Limits => run.Limits ?? RhythmLimits.Default;

    public Stretch Span => span;

    public IReadOnlyList<LoggedBeat> Beats => beats;

    public IReadOnlyList<EpisodeEvent> Episodes => episodes;

    /// <summary>Good normal beats with their waves, spread evenly, by index in <see cref="Beats"/>.</summary>
    public required IReadOnlyList<(int Index, BeatRow Row)> WaveSample { get; init; }

    /// <summary>When there was no signal to analyse, by cause. The first cause that holds at a time is the one to give.</summary>
    public required IReadOnlyList<(string Cause, Stretches Time)> Losses { get; init; }

    /// <summary>A reviewer's notes and pins, and the event that tells of the corrections.</summary>
    public required IReadOnlyList<StreamEvent> Review { get; init; }

    public bool IsSimulated { get; init; }

    /// <summary>Whether the input could have shown a kind of episode.</summary>
    public bool CouldShow(EpisodeKind kind) => run.LooksFor(kind) || Of(kind).Any();

    public IEnumerable<EpisodeEvent> Of(EpisodeKind kind) => _byKind[kind];

    /// <summary>The part of the span that the episodes of a kind take.</summary>
    public Stretches TimeOf(EpisodeKind kind) => _timeByKind.TryGetValue(kind, out Stretches? time)
        ? time
        : _timeByKind[kind] = new Stretches(Of(kind).Select(episode => episode.Span)).Within(span);

    /// <summary>The interval that ends at a beat.</summary>
    public double RrMs(int index) => (beats[index].Seconds - beats[index - 1].Seconds) * 1000;

    /// <summary>The time strictly between a beat and the one before it.</summary>
    public Stretch Before(int index) => new(beats[index - 1].Seconds + SameTimeSeconds, beats[index].Seconds - SameTimeSeconds);

    /// <summary>Whether a good interval between two normal beats ends at a beat.</summary>
    public bool JoinsNormalBeats(int index) =>
        index < beats.Count
        && beats[index] is { HasGoodInterval: true, Label: BeatLabel.Normal }
        && beats[index - 1].Label == BeatLabel.Normal;

    /// <summary>The indices of an episode's beats, those at both ends included.</summary>
    public IEnumerable<int> Within(EpisodeEvent episode) =>
        Within(new Stretch(episode.Seconds - SameTimeSeconds, episode.EndSeconds + SameTimeSeconds));

    /// <summary>The indices of a stretch's beats. One at the span's very end belongs to a stretch that ends there.</summary>
    public IEnumerable<int> Within(Stretch stretch)
    {
        int first = beats.FirstFrom(beat => beat.Seconds, stretch.StartSeconds);
        int end = stretch.EndSeconds >= span.EndSeconds ? beats.Count : beats.FirstFrom(beat => beat.Seconds, stretch.EndSeconds);
        return Enumerable.Range(first, end - first);
    }
}
