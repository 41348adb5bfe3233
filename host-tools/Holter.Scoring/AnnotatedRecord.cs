using Holter.Analysis;
using Holter.Datasets;
using Holter.Formats;
using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Scoring;

/// <summary>A lead of a WFDB record, and the annotation file that it is scored against.</summary>
internal sealed record AnnotatedRecord(WfdbHeader Header, int LeadIndex, string Annotator)
{
    private const string BeatAnnotator = "atr";
    private const string WaveLead = "ii";

    public string Name => Header.Name;

    public string Lead => Header.Signals[LeadIndex].Description;

    public string? Database => DataSplits.DatabaseOf(Header);

    public bool IsTraining => DataSplits.IsTraining(Database, Name);

    /// <summary>Whether the annotations are the lead's own, with its waves, as in LUDB.</summary>
    public bool HasWaves => Annotator == Lead;

    /// <summary>
    /// Null where the record has no annotations. The default is the first signal against <c>.atr</c> or, where each lead has
    /// a file of its own, lead II.
    /// </summary>
    public static AnnotatedRecord? Find(string recordPath, string? lead = null, string? annotator = null) =>
        HolterException.About(recordPath, () =>
        {
            var header = WfdbHeader.Read(recordPath);
            bool Has(string name) => File.Exists(WfdbAnnotations.PathOf(header, name));

            bool isByLead = annotator is null ? !Has(BeatAnnotator) : header.Leads.Contains(annotator);
            string defaultLead = isByLead && header.Leads.Contains(annotator ?? WaveLead) ? annotator ?? WaveLead : "0";
            if (annotator is null && isByLead && !header.Leads.Any(Has))
            {
                return null;
            }

            int index = LeadChoice.Named(header.Leads, lead ?? defaultLead);
            annotator ??= isByLead ? header.Leads[index] : BeatAnnotator;
            return Has(annotator) ? new AnnotatedRecord(header, index, annotator) : null;
        });

    public IReadOnlyList<WfdbAnnotation> ReadAnnotations() => WfdbAnnotations.Read(Header, Annotator);

    public ScoredRecord Score(
        IDetectionMethod method, double toleranceMs = BeatMatcher.StandardToleranceMs, Action<string>? warn = null)
    {
        var reference = ReferenceBeats.Read(Header, Annotator);
        using IRecording recording =
            Recording.Open(Header.RecordPath + WfdbHeader.Extension, new InputOptions($"{LeadIndex}"), warn);
        BeatRow[] found = [.. method.Detect(recording)];
        return new ScoredRecord(
            this, found, BeatScore.Of(HasWaves ? reference.WithUnscoredEnds() : reference, found, toleranceMs));
    }
}

internal sealed record ScoredRecord(AnnotatedRecord Record, IReadOnlyList<BeatRow> Found, BeatScore Score);
