using System.Text.Json.Nodes;
using Holter.Scoring;

namespace Holter.Cli.Evaluation;

/// <summary>The figures for beats, their labels and their quality marks, by record and in total.</summary>
internal sealed class BeatSection : IEvaluationSection
{
    // It holds three quarters of the supraventricular beats of DS2, and so hides how the others do.
    private const string OutweighingRecord = "232";

    private static readonly FigureTable<BeatScore> Table = new(
        record => record.Score,
        BeatScore.Sum,
        [
            new("Beats", "reference_beats", 0, score => score.Beats.ReferenceCount),
            new("TP", "tp", 0, score => score.Beats.TruePositives),
            new("FP", "fp", 0, score => score.Beats.FalsePositives),
            new("FN", "fn", 0, score => score.Beats.FalseNegatives),
            Percentage("Se", "sensitivity", score => score.Beats.Sensitivity),
            Percentage("PPV", "ppv", score => score.Beats.Ppv),
            Percentage("F1", "f1", score => score.Beats.F1),
            new("RMS ms", "rms_error_ms", 1, score => score.RmsErrorMs),
            new(null, "mean_error_ms", 1, score => score.MeanErrorMs),
            Percentage("F1@25", "f1_25ms", score => score.Tight.F1),
            new("Delay s", "delay_median_s", 2, score => score.MedianDelaySeconds),
            new("Max s", "delay_longest_s", 2, score => score.LongestDelaySeconds),
            .. LabelFigures("V", "v", score => score.HasLabels ? score.Ventricular : null),
            .. LabelFigures("S", "s", score => score.HasLabels ? score.Supraventricular : null),
            Percentage("Good PPV", "good_ppv", score => score.HasQuality ? score.Good.Ppv : null),
            Percentage("Good Se", "good_sensitivity", score => score.HasQuality ? score.Good.Sensitivity : null),
        ]);

    public void WriteText(IReadOnlyList<ScoredRecord> records, TextWriter output)
    {
        ScoredRecord[] scored = [.. records.Where(each => each.HasBeatScore)];
        if (scored.Length > 0)
        {
            bool hasLeads = records.DistinctBy(each => each.Record.Name).Count() < records.Count;
            Table.Write(output, "Record",
            [
                .. scored.Select(each => (each.Record.RowName(hasLeads), Table.Gross(each))),
                .. Side.Of(scored).Select(side => (side.Name, Table.Gross(side.Records))),
                .. Ds2Without232(scored).Select(rest => ($"Without {OutweighingRecord}", Table.Gross(rest))),
                .. Side.WithoutRepeats(scored).Select(side => (side.Row("Average"), Table.Average(side.Records))),
            ]);
        }

        int trainingCount = records.Count(each => each.Record.IsTraining);
        output.WriteLine(trainingCount > 0
            ? $"* On the training side: {trainingCount} of {records.Count} records."
            : "None of these records is on the training side.");
    }

    public void AddJson(IReadOnlyList<ScoredRecord> records, JsonObject result)
    {
        Table.AddJson(records, result);
        foreach (ScoredRecord[] rest in Ds2Without232(records))
        {
            result[$"ds2_without_{OutweighingRecord}"] = Table.Json(Table.Gross(rest), []);
        }
    }

    /// <summary>Nothing unless that record is scored, beside others of DS2.</summary>
    private static IEnumerable<ScoredRecord[]> Ds2Without232(IReadOnlyList<ScoredRecord> records) =>
        from side in Side.Of(records)
        let rest = side.Records.Where(each => each.Record.Name != OutweighingRecord).ToArray()
        where side.Name == Side.Ds2 && rest.Length > 0 && rest.Length < side.Records.Count
        select rest;

    private static Figure<BeatScore> Percentage(string heading, string key, Func<BeatScore, double?> of) =>
        Figure.Percentage(heading, key, of, decimals: 2);

    private static Figure<BeatScore>[] LabelFigures(string label, string key, Func<BeatScore, MatchCounts?> counts) =>
    [
        new(null, $"{key}_tp", 0, score => counts(score)?.TruePositives),
        new(null, $"{key}_fp", 0, score => counts(score)?.FalsePositives),
        new(null, $"{key}_fn", 0, score => counts(score)?.FalseNegatives),
        Figure.Percentage<BeatScore>($"{label} Se", $"{key}_sensitivity", score => counts(score)?.Sensitivity),
        Figure.Percentage<BeatScore>($"{label} PPV", $"{key}_ppv", score => counts(score)?.Ppv),
        Figure.Percentage<BeatScore>($"{label} F1", $"{key}_f1", score => counts(score)?.F1),
    ];
}
