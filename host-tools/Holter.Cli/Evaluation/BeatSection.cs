using System.Text.Json.Nodes;
using Holter.Datasets.Download;
using Holter.Scoring;

namespace Holter.Cli.Evaluation;

/// <summary>The figures for beats, their labels and their quality marks, by record and in total.</summary>
internal sealed class BeatSection : IEvaluationSection
{
    private static readonly Figure[] Figures =
    [
        new("Beats", "reference_beats", 0, score => score.Beats.ReferenceCount),
        new("TP", "tp", 0, score => score.Beats.TruePositives),
        new("FP", "fp", 0, score => score.Beats.FalsePositives),
        new("FN", "fn", 0, score => score.Beats.FalseNegatives),
        new("Se", "sensitivity", 2, score => score.Beats.Sensitivity),
        new("PPV", "ppv", 2, score => score.Beats.Ppv),
        new("F1", "f1", 2, score => score.Beats.F1),
        new("RMS ms", "rms_error_ms", 1, score => score.RmsErrorMs),
        new(null, "mean_error_ms", 1, score => score.MeanErrorMs),
        new("F1@25", "f1_25ms", 2, score => score.Tight.F1),
        new("Delay s", "delay_median_s", 2, score => score.MedianDelaySeconds),
        new("Max s", "delay_longest_s", 2, score => score.LongestDelaySeconds),
        .. LabelFigures("V", "v", score => score.HasLabels ? score.Ventricular : null),
        .. LabelFigures("S", "s", score => score.HasLabels ? score.Supraventricular : null),
        new("Good PPV", "good_ppv", 2, score => score.HasQuality ? score.Good.Ppv : null),
        new("Good Se", "good_sensitivity", 2, score => score.HasQuality ? score.Good.Sensitivity : null),
    ];

    public void WriteText(IReadOnlyList<ScoredRecord> records, TextWriter output)
    {
        bool hasLeads = records.DistinctBy(each => each.Record.Name).Count() < records.Count;
        string NameOf(AnnotatedRecord record) =>
            record.Name + (hasLeads ? $" {record.Lead}" : "") + (record.IsTraining ? "*" : "");

        (string Name, BeatScore Score)[] rows =
        [
            .. records.Select(each => (NameOf(each.Record), each.Score)),
            .. Totals(records),
        ];
        Figure[] columns =
            [.. Figures.Where(figure => figure.Heading is not null && rows.Any(row => figure.Of(row.Score) is not null))];
        TextTable.Write(
            output,
            ["Record", .. columns.Select(column => column.Heading!)],
            rows.Select(row => columns.Select(column => column.Cell(row.Score)).Prepend(row.Name).ToArray()));

        int trainingCount = records.Count(each => each.Record.IsTraining);
        output.WriteLine(trainingCount > 0
            ? $"* On the training side: {trainingCount} of {records.Count} records."
            : "None of these records is on the training side.");
    }

    public void AddJson(IReadOnlyList<ScoredRecord> records, JsonObject result)
    {
        result["records"] = new JsonArray([.. records.Select(each => WithFigures(each.Score, new JsonObject
        {
            ["record"] = each.Record.Name,
            ["lead"] = each.Record.Lead,
            ["training"] = each.Record.IsTraining,
        }))]);
        foreach ((string name, BeatScore score) in Totals(records))
        {
            result[name.ToLowerInvariant()] = WithFigures(score, []);
        }
    }

    private static IEnumerable<(string Name, BeatScore Score)> Totals(IReadOnlyList<ScoredRecord> records)
    {
        yield return ("Total", BeatScore.Sum(records.Select(each => each.Score)));
        IEnumerable<ScoredRecord> testSide = records.Where(each => each.Record is { Database: not null, IsTraining: false });
        foreach (var heldOut in testSide.GroupBy(each => each.Record.Database))
        {
            yield return (heldOut.Key == "mitdb" ? "DS2" : "Test", BeatScore.Sum(heldOut.Select(each => each.Score)));
        }
    }

    private static JsonObject WithFigures(BeatScore score, JsonObject json)
    {
        foreach (Figure figure in Figures)
        {
            json[figure.Key] = figure.Of(score) is { } value && double.IsFinite(value) ? Math.Round(value, 4) : null;
        }

        return json;
    }

    private static Figure[] LabelFigures(string label, string key, Func<BeatScore, MatchCounts?> counts) =>
    [
        new(null, $"{key}_tp", 0, score => counts(score)?.TruePositives),
        new(null, $"{key}_fp", 0, score => counts(score)?.FalsePositives),
        new(null, $"{key}_fn", 0, score => counts(score)?.FalseNegatives),
        new($"{label} Se", $"{key}_sensitivity", 1, score => counts(score)?.Sensitivity),
        new($"{label} PPV", $"{key}_ppv", 1, score => counts(score)?.Ppv),
        new($"{label} F1", $"{key}_f1", 1, score => counts(score)?.F1),
    ];

    /// <summary>A figure without a heading is in the JSON only.</summary>
    private sealed record Figure(string? Heading, string Key, int Decimals, Func<BeatScore, double?> Of)
    {
        public string Cell(BeatScore score) => TextTable.Cell(Of(score), Decimals);
    }
}
