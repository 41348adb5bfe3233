using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>In the order in which the report shows them.</summary>
internal enum EpisodeKind
{
    Pause,
    VentricularRun,
    VentricularCouplet,
    VentricularSingle,
    SupraventricularRun,
    SupraventricularCouplet,
    SupraventricularSingle,
}

/// <summary>A pause, or good ectopic beats of one label in a row. It reaches from one R peak to another.</summary>
internal readonly record struct Episode(EpisodeKind Kind, double From, double To, int BeatCount)
{
    public double Seconds => To - From;

    /// <summary>The rate within a couplet or run.</summary>
    public double Bpm => 60 * (BeatCount - 1) / Seconds;

    /// <summary>All of a log's episodes; those of one kind are in time order.</summary>
    public static IEnumerable<Episode> In(RhythmLog log)
    {
        IReadOnlyList<LoggedBeat> beats = log.Beats;
        bool Continues(int i) =>
            i < beats.Count && beats[i].HasGoodInterval && beats[i].Label == beats[i - 1].Label && !log.IsPause(i);

        int first = 0;
        for (int i = 0; i < beats.Count; i++)
        {
            if (log.IsPause(i))
            {
                yield return new Episode(EpisodeKind.Pause, beats[i - 1].Seconds, beats[i].Seconds, 0);
            }

            first = Continues(i) ? first : i;
            if (beats[i] is { IsGood: true, Label: not BeatLabel.Normal } && !Continues(i + 1))
            {
                int count = i - first + 1;
                yield return new Episode(KindOf(beats[i].Label, count), beats[first].Seconds, beats[i].Seconds, count);
            }
        }
    }

    private static EpisodeKind KindOf(BeatLabel label, int count) => (label, count) switch
    {
        (BeatLabel.Ventricular, 1) => EpisodeKind.VentricularSingle,
        (BeatLabel.Ventricular, 2) => EpisodeKind.VentricularCouplet,
        (BeatLabel.Ventricular, _) => EpisodeKind.VentricularRun,
        (_, 1) => EpisodeKind.SupraventricularSingle,
        (_, 2) => EpisodeKind.SupraventricularCouplet,
        _ => EpisodeKind.SupraventricularRun,
    };
}
