using System.Text.Json.Nodes;
using Holter.Scoring;

namespace Holter.Cli.Evaluation;

/// <summary>One kind of score as rows of figures: of a record, gross over several, or as their average.</summary>
internal sealed class FigureTable<TScore>(
    Func<ScoredRecord, TScore> scoreOf, Func<IEnumerable<TScore>, TScore> sum, params Figure<TScore>[] figures)
{
    public double?[] Gross(params IEnumerable<ScoredRecord> records)
    {
        TScore total = sum(records.Select(scoreOf));
        return [.. figures.Select(figure => figure.Of(total))];
    }

    /// <summary>Each record that has a figure counts alike in its average, as in ANSI/AAMI EC57.</summary>
    public double?[] Average(IEnumerable<ScoredRecord> records) =>
    [
        .. figures.Select(figure => records.Select(record => figure.IsPercentage ? figure.Of(scoreOf(record)) : null)
            .Where(value => double.IsFinite(value ?? double.NaN)).Average()),
    ];

    /// <summary>Leaves out the columns that no row has.</summary>
    public void Write(TextWriter output, string corner, IReadOnlyList<(string Name, double?[] Values)> rows)
    {
        (int Index, Figure<TScore> Figure)[] columns =
        [
            .. figures.Index().Where(each => each.Item.Heading is not null)
                .Where(each => rows.Any(row => row.Values[each.Index] is not null)),
        ];
        TextTable.Write(
            output,
            [corner, .. columns.Select(column => column.Figure.Heading!)],
            rows.Select(row => columns.Select(column => TextTable.Cell(row.Values[column.Index], column.Figure.Decimals))
                .Prepend(row.Name).ToArray()));
    }

    /// <summary>Adds <c>records</c>, and for each side its gross figures and its average.</summary>
    public void AddJson(IReadOnlyList<ScoredRecord> records, JsonObject json)
    {
        json["records"] = new JsonArray([.. records.Select(each => Json(Gross(each), new JsonObject
        {
            ["record"] = each.Record.Name,
            ["lead"] = each.Record.Lead,
            ["training"] = each.Record.IsTraining,
        }))]);
        foreach (Side side in Side.Of(records))
        {
            json[side.Key] = Json(Gross(side.Records), []);
            if (figures.Any(figure => figure.IsPercentage))
            {
                json[$"{side.Key}_average"] = Json(Average(side.Records), [], onlyPercentages: true);
            }
        }
    }

    public JsonObject Json(double?[] values, JsonObject json, bool onlyPercentages = false)
    {
        foreach ((Figure<TScore> figure, double? value) in figures.Zip(values))
        {
            if (figure.IsPercentage || !onlyPercentages)
            {
                json[figure.Key] = Figure.Json(value);
            }
        }

        return json;
    }
}
