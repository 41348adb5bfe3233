using Holter.Datasets.Annotations;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Scoring.Rhythm;

/// <summary>How a method's episodes compare with the rhythms that are annotated in one record.</summary>
internal sealed class RhythmScore
{
    /// <summary>A shorter stretch of a fast ventricular rhythm is left to the scores of runs.</summary>
    public const double ShortestFastVentricularSeconds = 5;

    /// <param name="reference">The annotated rhythms.</param>
    /// <param name="ventricularRuns">The annotated runs of ventricular beats, which some databases mark by no rhythm.</param>
    /// <param name="episodes">The reported episodes of every kind.</param>
    public RhythmScore(ReferenceRhythm reference, Stretches ventricularRuns, IReadOnlyList<EpisodeEvent> episodes)
    {
        Stretches unreadable = episodes.OfKind(EpisodeKind.Unreadable).Stretches();
        EpisodeEvent[] af = episodes.OfKind(EpisodeKind.AtrialFibrillation);
        EpisodeEvent[] vt = episodes.OfKind(EpisodeKind.VentricularTachycardia);
        EpisodeEvent[] vf = episodes.OfKind(EpisodeKind.VentricularFibrillation);
        AtrialFibrillationOrFlutter = EpisodeScore.Of(reference.AtrialFibrillationOrFlutter, af, unreadable);
        AtrialFibrillation = EpisodeScore.Of(reference.AtrialFibrillation, af, unreadable);
        VentricularFibrillation = EpisodeScore.Of(reference.VentricularFibrillation, vf, unreadable);
        FastVentricular = EpisodeScore.Of(reference.FastVentricular, [.. vt, .. vf], unreadable, ShortestFastVentricularSeconds);
        Asystole = EpisodeScore.Of(reference.Asystole, episodes.OfKind(EpisodeKind.Pause), unreadable);
        Counts = new EpisodeCounts(
            reference.Seconds,
            unreadable.Seconds,
            Reported(af, reference.AtrialFibrillationOrFlutter),
            Reported(vt, reference.FastVentricular.Or(ventricularRuns)),
            Reported(vf, reference.FastVentricular));
    }

    public EpisodeScore AtrialFibrillationOrFlutter { get; }

    /// <summary>As WFDB's epicmp scores it: an <c>af</c> episode in flutter is false.</summary>
    public EpisodeScore AtrialFibrillation { get; }

    public EpisodeScore VentricularFibrillation { get; }

    /// <summary>The <c>vt</c> and <c>vf</c> episodes together, against tachycardia, flutter and fibrillation together.</summary>
    public EpisodeScore FastVentricular { get; }

    /// <summary>Only asystole is annotated as a rhythm, so a <c>pause</c> elsewhere may well be true.</summary>
    public EpisodeScore Asystole { get; }

    public EpisodeCounts Counts { get; }

    /// <summary>A strip is called atrial fibrillation where <c>af</c> episodes cover over half of it.</summary>
    public bool IsMostlyAtrialFibrillation => AtrialFibrillation.Seconds.Reported > Counts.Seconds / 2;

    private static OverlapCounts Reported(EpisodeEvent[] episodes, Stretches reference) =>
        new(0, 0, episodes.Length, episodes.Count(episode => reference.Overlaps(episode.Span)));
}

/// <summary>How many episodes of three kinds were reported in some time, and how many of them are false.</summary>
internal readonly record struct EpisodeCounts(
    double Seconds, double UnreadableSeconds, OverlapCounts Af, OverlapCounts Vt, OverlapCounts Vf)
{
    public static EpisodeCounts Sum(IEnumerable<EpisodeCounts> counts) => counts.Aggregate(default(EpisodeCounts), (a, b) =>
        new(a.Seconds + b.Seconds, a.UnreadableSeconds + b.UnreadableSeconds, a.Af + b.Af, a.Vt + b.Vt, a.Vf + b.Vf));
}
