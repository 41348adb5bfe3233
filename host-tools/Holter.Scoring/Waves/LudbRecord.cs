using Holter.Analysis;
using Holter.Datasets;
using Holter.Formats;
using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Scoring.Waves;

/// <summary>A record of the Lobachevsky University Database, which has a file of wave annotations for each lead.</summary>
internal sealed record LudbRecord(WfdbHeader Header)
{
    public const string StandardLead = "ii";

    private const string RhythmLabel = "Rhythm:";

    public string Name => Header.Name;

    public bool IsTest => DataSplits.IsLudbTest(Name);

    public IReadOnlyList<string> AnnotatedLeads =>
        [.. Header.Leads.Where(lead => File.Exists(WfdbAnnotations.PathOf(Header, lead)))];

    /// <summary>The header's diagnosis, such as "Atrial fibrillation".</summary>
    public string Rhythm =>
        Header.Comments.Select(comment => comment.Trim())
            .FirstOrDefault(comment => comment.StartsWith(RhythmLabel, StringComparison.Ordinal))
            ?[RhythmLabel.Length..].Trim(' ', '.') ?? "Not stated";

    /// <summary>The records of a folder that have annotations named after a lead.</summary>
    public static IReadOnlyList<LudbRecord> In(string folder) =>
        [.. WfdbHeader.RecordsIn(folder).Select(path => new LudbRecord(WfdbHeader.Read(path)))
            .Where(record => record.AnnotatedLeads.Count > 0)];

    public IRecording Open(string lead) => Recording.Open(Header.RecordPath, new InputOptions(Lead: lead));

    public ReferenceWaves Waves(string lead) => ReferenceWaves.Read(Header, lead);

    public IReadOnlyList<BeatRow> Detect(IDetectionMethod method, string lead)
    {
        using IRecording recording = Open(lead);
        return [.. method.Detect(recording)];
    }
}
