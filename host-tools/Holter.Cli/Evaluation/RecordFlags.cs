using System.CommandLine;
using Holter.Datasets.Annotations;
using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Scoring.Waves;
using Holter.Signals;

namespace Holter.Cli.Evaluation;

/// <summary>Gives a command a folder of annotated records, and the flags that choose among them.</summary>
internal sealed class RecordFlags(Command command)
{
    private const string TestSide = "test";
    private const string TrainingSide = "training";
    private const string EveryLead = "all";

    private readonly Argument<string> _folder =
        command.AddArgument(new Argument<string>("dir") { Description = "A folder of WFDB records with reference annotations." });

    private readonly Option<string> _records = command.AddText(
        "--records", "names",
        $"Scores only these records, separated by commas, or only the '{TestSide}' or the '{TrainingSide}' side.");

    private readonly Option<string> _lead = command.AddText(
        "--lead", "name|index", $"The lead to score, or in LUDB '{EveryLead}'. The default is the first, and ii in LUDB.");

    private readonly Option<string> _annotator = command.AddText(
        "--annotator", "extension", "The reference files' extension. The default is atr, and the lead's name in LUDB.");

    private readonly Option<int?> _samples = command.AddOption<int?>(
        "--samples", "count", "Analyses and scores only this many samples from the start of each record.")
        .ParsedBy("takes a whole number above 0", text => int.TryParse(text, out int count) && count > 0 ? count : null);

    public IReadOnlyList<AnnotatedRecord> Read(ParseResult parse)
    {
        string folder = parse.GetRequiredValue(_folder);
        if (!Directory.Exists(folder))
        {
            throw new HolterException($"{folder} is no folder. Name a folder of WFDB records; 'holter data download' gets one.");
        }

        string? choice = parse.GetValue(_records);
        bool isSide = choice is TestSide or TrainingSide;
        string? annotator = parse.GetValue(_annotator);
        IReadOnlyDictionary<string, StripLabel>? labels =
            annotator is null && StripLabels.AreIn(folder) ? StripLabels.Read(folder) : null;
        AnnotatedRecord? Find(string path, string? lead) =>
            labels is not null && labels.TryGetValue(Path.GetFileName(path), out StripLabel label)
                ? AnnotatedRecord.Strip(path, lead, label)
                : AnnotatedRecord.Find(path, lead, annotator);

        var found = (choice is null || isSide ? WfdbHeader.RecordsIn(folder) : Named(folder, choice))
            .SelectMany(path => Leads(path, parse.GetValue(_lead), annotator)
                .Select(lead => (Path: path, Record: Find(path, lead))))
            .ToList();
        AnnotatedRecord[] records =
        [
            .. found.Select(each => each.Record).OfType<AnnotatedRecord>()
                .Where(record => !isSide || record.IsTraining == (choice == TrainingSide))
                .Select(record => record with { MostSamples = parse.GetValue(_samples) }),
        ];
        if (records.Length == 0)
        {
            throw new HolterException(
                $"{folder} has no annotated WFDB record to score. Check the folder, --records and --annotator.");
        }

        string[] bare = [.. found.Where(each => each.Record is null).Select(each => Path.GetFileName(each.Path))];
        if (bare.Length > 0)
        {
            parse.Warn($"passed over records without annotations: {string.Join(", ", bare)}.");
        }

        return records;
    }

    private static string?[] Leads(string path, string? lead, string? annotator)
    {
        if (lead != EveryLead)
        {
            return [lead];
        }

        return annotator is null && AnnotatedRecord.Find(path) is { HasWaves: true } record
            ? [.. new LudbRecord(record.Header).AnnotatedLeads.Distinct()]
            : throw new HolterException(
                $"--lead {EveryLead} needs annotations for each lead, as LUDB has, and no --annotator. Name one lead.");
    }

    private static IEnumerable<string> Named(string folder, string names) =>
        names.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Distinct().Select(name =>
            File.Exists(Path.Combine(folder, name + WfdbHeader.Extension))
                ? Path.Combine(folder, name)
                : throw new HolterException($"{folder} has no record '{name}'. Check --records."));
}
