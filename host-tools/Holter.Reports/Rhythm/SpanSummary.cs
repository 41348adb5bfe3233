using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>The counts and rates of an hour, or of the whole report. An episode counts where it starts.</summary>
internal sealed class SpanSummary(RhythmLog log, SinusIntervals sinus, Stretch span)
{
    // Fewer beats than this cannot show whether the rhythm is atrial fibrillation.
    private const int FewestBeatsForBurden = 16;

    public Stretch Span => span;

    public double ReadableSeconds { get; } = Math.Max(0, span.Seconds - log.TimeOf(EpisodeKind.Unreadable).SecondsWithin(span));

    public HeartRate Rate { get; } = HeartRate.Of(log, span);

    public Variability Hrv { get; } = Variability.Of(sinus, span);

    public int GoodBeats { get; } = log.Within(span).Count(i => log.Beats[i].IsGood);

    public int DoubtfulBeats { get; } = log.Within(span).Count(i => !log.Beats[i].IsGood);

    /// <summary>The share of the readable time that is atrial fibrillation.</summary>
    public double? AfBurdenPercent
    {
        get
        {
            Stretches af = log.TimeOf(EpisodeKind.AtrialFibrillation).Within(span);
            double readableAf = af.Seconds - af.Within(log.TimeOf(EpisodeKind.Unreadable)).Seconds;
            return ReadableSeconds > 0 && (GoodBeats >= FewestBeatsForBurden || readableAf > 0)
                ? Math.Min(100, 100 * readableAf / ReadableSeconds)
                : null;
        }
    }

    /// <summary>A count, or null where it is 0 only because nothing could be seen.</summary>
    public int? Known(int count) => count > 0 || (GoodBeats > 0 && ReadableSeconds > 0) ? count : null;

    /// <summary>The same for a count that rests on the beats' labels.</summary>
    public int? Labelled(int? count) => count is { } known && (log.Run.HasLabels || known > 0) ? Known(known) : null;

    public int? Beats(BeatLabel label) =>
        Labelled(log.Within(span).Count(i => log.Beats[i].IsGood && log.Beats[i].Label == label));

    public int? Runs(BeatLabel label) => Labelled(Count(log.Episodes.Where(each => each.Kind.RunLabel() == label)));

    public int? Episodes(EpisodeKind kind) => log.CouldShow(kind) ? Count(log.Of(kind)) : null;

    private int? Count(IEnumerable<EpisodeEvent> episodes) => Known(episodes.Count(episode =>
        span.Contains(Math.Clamp(episode.Seconds, log.Span.StartSeconds, Math.BitDecrement(log.Span.EndSeconds)))));
}
