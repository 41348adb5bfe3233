using System.Text.Json;
using System.Text.Json.Nodes;
using Holter.Scoring;
using Holter.Scoring.Waves;

namespace Holter.Cli.Evaluation;

/// <summary>
/// The figures for the waves of records that annotate them: in total, by rhythm and by lead, with the test side apart.
/// </summary>
internal sealed class WaveSection : IEvaluationSection
{
    private static readonly WaveMark[] Peaks = [WaveMark.PPeak, WaveMark.RPeak, WaveMark.TPeak];
    private static readonly WaveMark[] Boundaries =
        [WaveMark.POnset, WaveMark.POffset, WaveMark.QrsOnset, WaveMark.QrsOffset, WaveMark.TOffset];

    private static readonly string[] MarkNames = ["P on", "P", "P off", "QRS on", "R", "QRS off", "T on", "T", "T off"];

    private static readonly (string Heading, string Key, int Decimals, Func<Tally, WaveMark, double> Of)[] Figures =
    [
        ("Marks", "reference_marks", 0, (tally, mark) => tally.Standard[mark].Counts.ReferenceCount),
        ("FP", "fp", 0, (tally, mark) => tally.IfComplete(tally.Standard[mark].Counts.FalsePositives)),
        ("FN", "fn", 0, (tally, mark) => tally.Standard[mark].Counts.FalseNegatives),
        ("Se", "sensitivity", 2, (tally, mark) => tally.Standard[mark].Counts.Sensitivity),
        ("PPV", "ppv", 2, (tally, mark) => tally.IfComplete(tally.Standard[mark].Counts.Ppv)),
        ("F1", "f1", 2, (tally, mark) => tally.IfComplete(tally.Standard[mark].Counts.F1)),
        ("F1@20", "f1_20ms", 2, (tally, mark) => tally.IfComplete(tally.Tight[mark].Counts.F1)),
        ("Mean ms", "mean_error_ms", 1, (tally, mark) => tally.Standard[mark].MeanErrorMs),
        ("SD ms", "sd_error_ms", 1, (tally, mark) => tally.Standard[mark].SdErrorMs),
    ];

    private static readonly (string Heading, Func<Tally, string> Cell)[] GroupColumns =
    [
        ("Records", tally => TextTable.Cell(tally.Records, 0)),
        .. Columns(Peaks, "{0} F1@20", (tally, mark) => tally.Tight[mark].Counts.F1),
        .. Columns(Peaks, "{0} F1", (tally, mark) => tally.Standard[mark].Counts.F1),
        ("False P", tally => TextTable.Cell(tally.Standard[WaveMark.PPeak].Counts.FalsePositives, 0)),
        .. Columns(Boundaries, "{0} SD", (tally, mark) => tally.Standard[mark].SdErrorMs),
    ];

    private static readonly (string Heading, Func<Tally, string> Cell)[] RecordColumns =
    [
        .. Columns([.. Peaks, WaveMark.TOffset], "{0} Se", (tally, mark) => tally.Standard[mark].Counts.Sensitivity),
        .. Columns([WaveMark.QrsOnset, WaveMark.TOffset], "{0} mean", (tally, mark) => tally.Standard[mark].MeanErrorMs),
        .. Columns(Boundaries, "{0} SD", (tally, mark) => tally.Standard[mark].SdErrorMs),
    ];

    public void WriteText(IReadOnlyList<ScoredRecord> records, TextWriter output)
    {
        // Where every record is a test record, its tables need not be given twice.
        foreach ((string side, ScoredRecord[] leads) in Sides(records).Reverse().DistinctBy(side => side.Leads.Length).Reverse())
        {
            var total = Tally.Of(leads);
            output.WriteLine();
            output.WriteLine(
                $"Waves of {(side == "test" ? "the test side" : "all records")} ({total.Records}), " +
                $"matched within {WaveScore.StandardToleranceMs} ms, or {WaveScore.TightToleranceMs} ms for @20.");
            TextTable.Write(
                output,
                ["Mark", .. Figures.Select(figure => figure.Heading)],
                Enum.GetValues<WaveMark>().Select(mark =>
                    Figures.Select(figure => TextTable.Cell(figure.Of(total, mark), figure.Decimals))
                        .Prepend(MarkNames[(int)mark]).ToArray()));
            if (total.IsComplete)
            {
                WriteGroups("Rhythm", ByRhythm(leads), GroupColumns, output);
                WriteGroups("Lead", ByLead(leads), GroupColumns, output);
            }
            else
            {
                WriteGroups("Record", ByRecord(leads), RecordColumns, output);
            }
        }
    }

    public void AddJson(IReadOnlyList<ScoredRecord> records, JsonObject result)
    {
        foreach ((string side, ScoredRecord[] leads) in Sides(records))
        {
            JsonObject json = Json(Tally.Of(leads));
            json["by_rhythm"] = Json(ByRhythm(leads));
            json["by_lead"] = Json(ByLead(leads));
            json["by_record"] = Json(ByRecord(leads));
            (result["waves"] ??= new JsonObject())[side] = json;
        }
    }

    /// <summary>None for a method that finds only beats.</summary>
    private static IEnumerable<(string Name, ScoredRecord[] Leads)> Sides(IReadOnlyList<ScoredRecord> records)
    {
        bool findsWaves = records.Any(each => each.Waves?.HasFoundWaves == true);
        ScoredRecord[] leads = [.. records.Where(each => findsWaves && each.Waves is not null)];
        (string Name, ScoredRecord[] Leads)[] sides =
            [("total", leads), ("test", [.. leads.Where(lead => lead.Record.IsTest)])];
        return sides.Where(side => side.Leads.Length > 0);
    }

    private static (string Name, Tally Tally)[] ByRhythm(ScoredRecord[] leads) =>
    [
        .. leads.GroupBy(lead => new LudbRecord(lead.Record.Header).Rhythm).OrderByDescending(group => group.Count())
            .Select(group => (group.Key, Tally.Of([.. group]))),
    ];

    private static (string Name, Tally Tally)[] ByLead(ScoredRecord[] leads) =>
        [.. leads.GroupBy(lead => lead.Record.Lead).Select(group => (group.Key, Tally.Of([.. group])))];

    private static (string Name, Tally Tally)[] ByRecord(ScoredRecord[] leads) =>
        [.. leads.GroupBy(lead => lead.Record.Name).Select(group => (group.Key, Tally.Of([.. group])))];

    private static void WriteGroups(
        string heading, (string Name, Tally Tally)[] groups, (string Heading, Func<Tally, string> Cell)[] columns,
        TextWriter output)
    {
        if (groups.Length < 2)
        {
            return;
        }

        output.WriteLine();
        TextTable.Write(
            output,
            [heading, .. columns.Select(column => column.Heading)],
            groups.Select(group => columns.Select(column => column.Cell(group.Tally)).Prepend(group.Name).ToArray()));
    }

    /// <summary>A figure for a mark that is never annotated, as P is not in fibrillation, says nothing.</summary>
    private static IEnumerable<(string, Func<Tally, string>)> Columns(
        WaveMark[] marks, string heading, Func<Tally, WaveMark, double> figure) =>
        marks.Select<WaveMark, (string, Func<Tally, string>)>(mark => (
            heading.Replace("{0}", MarkNames[(int)mark], StringComparison.Ordinal),
            tally => TextTable.Cell(tally.Standard[mark].Counts.ReferenceCount > 0 ? figure(tally, mark) : null, 1)));

    private static JsonObject Json((string Name, Tally Tally)[] groups) =>
        new(groups.Select(group => KeyValuePair.Create<string, JsonNode?>(group.Name, Json(group.Tally))));

    private static JsonObject Json(Tally tally)
    {
        var json = new JsonObject { ["records"] = tally.Records };
        foreach (WaveMark mark in Enum.GetValues<WaveMark>())
        {
            var figures = new JsonObject();
            foreach ((_, string key, _, Func<Tally, WaveMark, double> of) in Figures)
            {
                figures[key] = Figure.Json(of(tally, mark));
            }

            json[JsonNamingPolicy.SnakeCaseLower.ConvertName(mark.ToString())] = figures;
        }

        return json;
    }

    private sealed record Tally(int Records, bool IsComplete, WaveScore Standard, WaveScore Tight)
    {
        public static Tally Of(ScoredRecord[] leads) => new(
            leads.DistinctBy(lead => lead.Record.Name).Count(),
            !leads.Any(lead => lead.Record.MarksOnlySomeBeats),
            WaveScore.Sum(leads.Select(lead => lead.Waves!.Standard)),
            WaveScore.Sum(leads.Select(lead => lead.Waves!.Tight)));

        /// <summary>A figure that counts false marks exists only where every beat is annotated.</summary>
        public double IfComplete(double figure) => IsComplete ? figure : double.NaN;
    }
}
