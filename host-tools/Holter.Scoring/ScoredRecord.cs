using Holter.Datasets.Annotations;
using Holter.Formats.Wfdb;
using Holter.Scoring.Rhythm;
using Holter.Scoring.Waves;

namespace Holter.Scoring;

/// <summary>The scores of one record. Each is null where the annotations or the findings lack what it needs.</summary>
internal sealed class ScoredRecord
{
    public ScoredRecord(AnnotatedRecord record, Findings found, double toleranceMs = BeatMatcher.StandardToleranceMs)
    {
        Record = record;
        IReadOnlyList<WfdbAnnotation> marks = record.ReadAnnotations();
        var beats = ReferenceBeats.From(marks, record.ScoredPart);
        if (record.HasWaves)
        {
            HasBeatScore = !record.MarksOnlySomeBeats;
            Score = HasBeatScore ? BeatScore.Of(beats.WithUnscoredEnds(), found.Beats, toleranceMs) : Score;
            Waves = LeadWaveScore.Of(
                ReferenceWaves.From(marks, beats.RateHz) with { HasUnscoredEnds = !record.MarksOnlySomeBeats }, found.Beats);
            return;
        }

        // Some databases mark only rhythms, and beats that were taken from the reference itself prove nothing.
        bool marksOnlyRhythms = beats.Beats.Count == 0 && marks.Any(mark => mark.Symbol == '+');
        HasBeatScore = !marksOnlyRhythms && !(found.Annotator is not null && found.Annotator == record.Annotator);
        Score = HasBeatScore ? BeatScore.Of(beats, found.Beats, toleranceMs) : Score;
        var rhythm = new ReferenceRhythm(marks, beats.RateHz, found.Seconds);
        var reference = new BeatSeries(beats)
        {
            Af = rhythm.AtrialFibrillationOrFlutter,
            Vf = rhythm.VentricularFibrillation,
            Unreadable = rhythm.Unreadable,
        };
        var ventricular = EctopicRuns.Ventricular(reference);
        Rhythm = found.Episodes is null ? null : new RhythmScore(rhythm, ventricular.ShortAndLong(), found.Episodes);

        // cudb marks every beat as normal.
        if (Score.HasLabels && record.Database != "cudb")
        {
            BeatSeries reported = found.Series(beats.RateHz);
            VentricularRuns = RunScore.Of(ventricular, EctopicRuns.Ventricular(reported));
            SupraventricularRuns = RunScore.Of(EctopicRuns.Supraventricular(reference), EctopicRuns.Supraventricular(reported));
        }
    }

    public AnnotatedRecord Record { get; }

    /// <summary>Empty without <see cref="HasBeatScore"/>.</summary>
    public BeatScore Score { get; } = new();

    public bool HasBeatScore { get; }

    public LeadWaveScore? Waves { get; }

    public RhythmScore? Rhythm { get; }

    public RunScore? VentricularRuns { get; }

    public RunScore? SupraventricularRuns { get; }
}
