using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>The counts and rates of an hour, or of the whole recording. A finding counts where it starts.</summary>
internal sealed record SpanSummary(
    double From, double To, double AnalysableSeconds, HeartRate Rate,
    int GoodBeats, int NoisyBeats, int Ventricular, int Supraventricular,
    int VentricularRuns, int SupraventricularRuns, int Pauses)
{
    /// <summary>Whether a count of zero means none, and not that nothing could be seen.</summary>
    public bool CanCount => GoodBeats > 0;

    public static SpanSummary Of(RhythmLog log, ILookup<FindingKind, Finding> findings, double from, double to)
    {
        int Beats(Func<LoggedBeat, bool> counts) => log.Between(from, to).Count(i => counts(log.Beats[i]));
        int Findings(FindingKind kind) => findings[kind].Count(finding => finding.From >= from && finding.From < to);

        return new SpanSummary(
            from,
            to,
            log.Timeline.SecondsOf(Condition.Good, from, to),
            HeartRate.Of(log, from, to),
            Beats(beat => beat.IsGood),
            Beats(beat => !beat.IsGood),
            Beats(beat => beat is { IsGood: true, Label: BeatLabel.Ventricular }),
            Beats(beat => beat is { IsGood: true, Label: BeatLabel.Supraventricular }),
            Findings(FindingKind.VentricularRun),
            Findings(FindingKind.SupraventricularRun),
            Findings(FindingKind.Pause));
    }
}
