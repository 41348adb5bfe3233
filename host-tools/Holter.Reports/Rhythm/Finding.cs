using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>In the order in which the report shows them.</summary>
internal enum FindingKind
{
    VentricularFibrillation,
    Pause,
    VentricularRun,
    AtrialFibrillation,
    Marker,
    VentricularCouplet,
    VentricularSingle,
    SupraventricularRun,
    SupraventricularCouplet,
    SupraventricularSingle,

    /// <summary>More than a couplet, but too few beats or too slow for the firmware to call them a run.</summary>
    EctopicGroup,
}

/// <summary>What can get a strip: one of the firmware's episodes, or ectopic beats outside any run.</summary>
internal readonly record struct Finding(FindingKind Kind, double From, double To, int BeatCount)
{
    public double Seconds => To - From;

    /// <summary>The rate within a couplet or run.</summary>
    public double Bpm => 60 * (BeatCount - 1) / Seconds;

    /// <summary>All of a log's findings; those of one kind are in time order.</summary>
    public static IEnumerable<Finding> In(RhythmLog log)
    {
        IReadOnlyList<LoggedBeat> beats = log.Beats;
        bool[] isInRun = new bool[beats.Count];
        foreach (EpisodeEvent episode in log.Episodes)
        {
            if (KindOf(episode.Kind) is { } kind)
            {
                yield return new Finding(kind, episode.Seconds, episode.EndSeconds, episode.BeatCount);
                bool isRun = kind is FindingKind.VentricularRun or FindingKind.SupraventricularRun;
                foreach (int i in isRun ? log.Within(episode) : [])
                {
                    isInRun[i] = true;
                }
            }
        }

        bool Counts(int i) => i < beats.Count && !isInRun[i] && beats[i] is { IsGood: true, Label: not BeatLabel.Normal };
        bool Continues(int i) =>
            Counts(i) && beats[i] is { HasGoodInterval: true, EndsPause: false } && beats[i].Label == beats[i - 1].Label;

        for (int first = 0, last = 0; first < beats.Count; first = ++last)
        {
            if (Counts(first))
            {
                while (Continues(last + 1))
                {
                    last++;
                }

                int count = last - first + 1;
                yield return new Finding(KindOf(beats[first].Label, count), beats[first].Seconds, beats[last].Seconds, count);
            }
        }
    }

    private static FindingKind? KindOf(EpisodeKind kind) => kind switch
    {
        EpisodeKind.VentricularFibrillation => FindingKind.VentricularFibrillation,
        EpisodeKind.AtrialFibrillation => FindingKind.AtrialFibrillation,
        EpisodeKind.Marker => FindingKind.Marker,
        EpisodeKind.Pause => FindingKind.Pause,
        EpisodeKind.VentricularTachycardia or EpisodeKind.Idioventricular => FindingKind.VentricularRun,
        EpisodeKind.SupraventricularTachycardia => FindingKind.SupraventricularRun,
        _ => null,
    };

    private static FindingKind KindOf(BeatLabel label, int count) => (label, count) switch
    {
        (BeatLabel.Ventricular, 1) => FindingKind.VentricularSingle,
        (BeatLabel.Ventricular, 2) => FindingKind.VentricularCouplet,
        (_, 1) => FindingKind.SupraventricularSingle,
        (_, 2) => FindingKind.SupraventricularCouplet,
        _ => FindingKind.EctopicGroup,
    };
}
