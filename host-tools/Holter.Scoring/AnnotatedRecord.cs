using Holter.Analysis;
using Holter.Datasets;
using Holter.Datasets.Annotations;
using Holter.Formats;
using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Scoring;

/// <summary>A lead of a WFDB record, and its reference: an annotation file, or a label for the whole strip.</summary>
internal sealed record AnnotatedRecord(WfdbHeader Header, int LeadIndex, string? Annotator)
{
    /// <summary>The first annotator of the QT Database, who marked the waves of some beats on both leads together.</summary>
    public const string QtAnnotator = "q1c";

    private const string BeatAnnotator = "atr";
    private const string WaveLead = "ii";

    /// <summary>The label of a strip that has no annotation file.</summary>
    public StripLabel? Label { get; private init; }

    /// <summary>Only this many samples from the start are analysed and scored.</summary>
    public long? MostSamples { get; init; }

    public string Name => Header.Name;

    /// <summary>Empty where the record has no signal.</summary>
    public string Lead => Header.Leads.ElementAtOrDefault(LeadIndex) ?? "";

    public string? Database => DataSplits.DatabaseOf(Header);

    public bool IsTraining => DataSplits.IsTraining(Database, Name);

    /// <summary>Whether it is of a split database, and not trained on.</summary>
    public bool IsTest => Database is not null && !IsTraining;

    /// <summary>Whether the annotations mark waves: those of this lead as in LUDB, or of some beats as in qtdb.</summary>
    public bool HasWaves => Annotator == Lead || MarksOnlySomeBeats;

    /// <summary>Nothing that is reported can then be called false.</summary>
    public bool MarksOnlySomeBeats => Annotator is QtAnnotator or "q2c";

    public bool HasSignalFile => Header.Signals.ElementAtOrDefault(LeadIndex) is { } signal
        && File.Exists(Path.Combine(Path.GetDirectoryName(Header.RecordPath) ?? "", signal.FileName));

    /// <summary>The header of the part that is scored.</summary>
    public WfdbHeader ScoredPart =>
        MostSamples < (Header.FrameCount ?? long.MaxValue) ? Header with { FrameCount = MostSamples } : Header;

    /// <summary>
    /// Null where the record has no annotations. The default is the first signal against <c>.atr</c>, or else against
    /// <c>.q1c</c>; or, where each lead has a file of its own, lead II.
    /// </summary>
    public static AnnotatedRecord? Find(string recordPath, string? lead = null, string? annotator = null) =>
        HolterException.About(recordPath, () =>
        {
            var header = WfdbHeader.Read(recordPath);
            bool Has(string name) => File.Exists(WfdbAnnotations.PathOf(header, name));

            annotator ??= Array.Find([BeatAnnotator, QtAnnotator], Has);
            bool isByLead = annotator is null || header.Leads.Contains(annotator);
            string? defaultLead = isByLead && header.Leads.Contains(annotator ?? WaveLead) ? annotator ?? WaveLead : null;
            if (annotator is null && !header.Leads.Any(Has))
            {
                return null;
            }

            int index = IndexOf(header, lead ?? defaultLead);
            annotator ??= header.Leads[index];
            return Has(annotator) ? new AnnotatedRecord(header, index, annotator) : null;
        });

    public static AnnotatedRecord Strip(string recordPath, string? lead, StripLabel label) =>
        HolterException.About(recordPath, () =>
        {
            var header = WfdbHeader.Read(recordPath);
            return new AnnotatedRecord(header, IndexOf(header, lead), null) { Label = label };
        });

    /// <summary>A strip that is labelled as atrial fibrillation reads as that rhythm from start to end.</summary>
    public IReadOnlyList<WfdbAnnotation> ReadAnnotations() => Annotator is null
        ? [new WfdbAnnotation(0, '+') { Aux = Label == StripLabel.AtrialFibrillation ? "(AFIB" : "" }]
        : WfdbAnnotations.Read(ScoredPart, Annotator);

    /// <summary>Its name in a table, with a star on the training side.</summary>
    public string RowName(bool withLead = false) => Name + (withLead ? $" {Lead}" : "") + (IsTraining ? "*" : "");

    public IRecording Open(Action<string>? warn = null)
    {
        IRecording whole = Recording.Open(Header.RecordPath + WfdbHeader.Extension, new InputOptions($"{LeadIndex}"), warn);
        return MostSamples is long most ? new OpeningPart(whole, most * Header.Signals[LeadIndex].SamplesPerFrame) : whole;
    }

    public ScoredRecord Score(
        IDetectionMethod method, double toleranceMs = BeatMatcher.StandardToleranceMs, Action<string>? warn = null)
    {
        using IRecording recording = Open(warn);
        return new ScoredRecord(this, Findings.Of(method, recording), toleranceMs);
    }

    private static int IndexOf(WfdbHeader header, string? lead) => lead is null ? 0 : LeadChoice.Named(header.Leads, lead);
}
