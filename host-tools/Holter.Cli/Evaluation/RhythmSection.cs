using System.Text.Json.Nodes;
using Holter.Scoring;

namespace Holter.Cli.Evaluation;

/// <summary>A table of one of the rhythm scores, gross and as the average over records.</summary>
/// <param name="key">Its key in the JSON.</param>
/// <param name="title">The line above the table.</param>
/// <param name="isScored">Whether a record has this score.</param>
/// <param name="isOfNote">Whether the record has anything for this table. A table in which none has is not printed.</param>
/// <param name="table">The figures.</param>
/// <param name="listsRecords">Whether the text has a row for each record of note. The JSON always has one for each.</param>
internal sealed class RhythmSection<TScore>(
    string key, string title, Func<ScoredRecord, bool> isScored, Func<ScoredRecord, bool> isOfNote, FigureTable<TScore> table,
    bool listsRecords) : IEvaluationSection
{
    public void WriteText(IReadOnlyList<ScoredRecord> records, TextWriter output)
    {
        ScoredRecord[] scored = [.. records.Where(isScored)];
        if (!scored.Any(isOfNote))
        {
            return;
        }

        Side[] sides = [.. Side.WithoutRepeats(scored)];
        output.WriteLine();
        output.WriteLine(title);
        table.Write(output, "",
        [
            .. scored.Where(each => listsRecords && isOfNote(each)).Select(each => (each.Record.RowName(), table.Gross(each))),
            .. sides.Select(side => (side.Row("Gross"), table.Gross(side.Records))),
            .. sides.Select(side => (side.Row("Average"), Values: table.Average(side.Records)))
                .Where(row => row.Values.Any(value => value is not null)),
        ]);
    }

    public void AddJson(IReadOnlyList<ScoredRecord> records, JsonObject result)
    {
        if (records.Where(isScored).ToArray() is [_, ..] scored)
        {
            table.AddJson(scored, (result[key] = new JsonObject()).AsObject());
        }
    }
}
