using Holter.Reports.Rhythm;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports.Page;

/// <summary>The top of the first page: what was recorded, what the reader must know, and the headline figures.</summary>
internal static class SummarySection
{
    // Below this readable share, the reader is told first of all that most figures describe only a part.
    private const double LeastQuietReadableShare = 0.9;

    public static void Write(Html html, Report report, string title)
    {
        Stretch span = report.Log.Span;
        using (html.Open("header"))
        {
            html.Add($"<div><p class=kind>Holter ECG report</p><h1>{title}</h1></div>");
            using (html.Open("dl"))
            {
                html.Add($"<dt>Start<dd>{report.Clock.Date(span.StartSeconds) ?? "not in the file"}");
                html.Add($"<dt>Length<dd>{Words.Duration(span.Seconds)}<dt>Input<dd>{report.Input.Info.Name}");
                html.Add($"<dt>Lead<dd>{report.Input.Info.Lead}, {report.Input.Info.RateHz} Hz");
            }
        }

        string review = report.Corrections is { } made
            ? $"A reviewer's {Words.Count(made.StepCount, "correction")} from {made.FileName} changed it."
            : "Nobody has reviewed it.";
        html.Add($"""
            <p class=caution><b>NanoHolter is not a medical device.</b> This automatic analysis of one lead can miss or mislabel
            beats and rhythms, and is not a diagnosis. {review} {report.Clock.Explanation}</p>
            """);
        foreach (string warning in report.Input.Warnings.Concat(Cautions(report)))
        {
            html.Add($"<p class=\"caution warning\">{warning}</p>");
        }

        Headlines(html, report);
    }

    private static IEnumerable<string> Cautions(Report report)
    {
        (Stretch span, double readable) = (report.Log.Span, report.Total.ReadableSeconds);
        if (report.Input.IsPart)
        {
            yield return $"This covers only {report.Clock.Time(span.StartSeconds)} to {report.Clock.Time(span.EndSeconds)}.";
        }

        if (readable < LeastQuietReadableShare * span.Seconds)
        {
            yield return $"{Words.Share(span.Seconds - readable, span.Seconds)} of the time could not be read. Nothing is known "
                + "of the rhythm then, and a dangerous one can look like noise or a flat line.";
        }
    }

    private static void Headlines(Html html, Report report)
    {
        void Tile(string name, string? value, string detail) => html.Add(value is null
            ? (Markup)$"<div><span>{name}</span><b class=unknown>{Words.CannotTell}</b></div>"
            : (Markup)$"<div><span>{name}</span><b>{value}</b><span>{detail}</span></div>");

        SpanSummary total = report.Total;
        void Ectopic(string name, BeatLabel label) => Tile(
            name, Words.Figure(total.Beats(label), ""), $"{Words.Share(total.Beats(label) ?? 0, total.GoodBeats)} of good beats");

        string range = total.Rate is { Lowest: { } low, Highest: { } high } ? $"from {low.Bpm:F0} to {high.Bpm:F0}" : "";
        using (html.Open("div", $"class=tiles"))
        {
            Tile("Readable", Words.Share(total.ReadableSeconds, total.Span.Seconds), Words.Duration(total.ReadableSeconds));
            Tile("Mean heart rate", Words.Figure(total.Rate.MeanBpm, "bpm"), range);
            Tile("AF burden", Words.Percent(total.AfBurdenPercent), "of the readable time");
            Ectopic("Ventricular beats", BeatLabel.Ventricular);
            Ectopic("Supraventricular beats", BeatLabel.Supraventricular);
        }
    }
}
