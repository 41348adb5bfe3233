using Holter.Scoring;
using Holter.Scoring.Waves;
using Holter.Signals;

namespace Holter.Training.Waves;

/// <summary>The Holter excerpts of the QT Database, in which some beats are annotated on both leads together.</summary>
internal static class QtRecords
{
    // The detector and the running averages settle in this time.
    private const double LeadInSeconds = 10;
    private const double LeadOutSeconds = 2;

    // The annotated peak may be that of the other lead.
    private const double PeakToleranceSeconds = 0.05;

    /// <summary>Each lead of a record, cut to the time that is annotated.</summary>
    public static IEnumerable<WaveRecord> Leads(string path)
    {
        if (AnnotatedRecord.Find(path, annotator: AnnotatedRecord.QtAnnotator) is not { } annotated)
        {
            yield break;
        }

        var truth = ReferenceWaves.Read(annotated.Header, AnnotatedRecord.QtAnnotator);
        for (int lead = 0; lead < annotated.Header.Signals.Count && truth.Qrs.Count > 1; lead++)
        {
            using IRecording recording = (annotated with { LeadIndex = lead }).Open();
            var whole = new WaveRecord(annotated.Name, recording.Info.Lead, recording.Info.RateHz, recording.ReadAll(), truth)
            {
                PeakToleranceSeconds = PeakToleranceSeconds,
            };
            yield return whole.Slice(truth.Qrs[0].Peak - LeadInSeconds, truth.Qrs[^1].Peak + LeadOutSeconds);
        }
    }
}
