using Holter.Reports.Rhythm;
using NanoHolter.Analysis;

namespace Holter.Reports.Page;

internal static class HourlyTable
{
    public static void Write(Html html, Report report)
    {
        html.Add($"<h2>Hour by hour</h2>");
        using (html.Open("table", $"class=hours"))
        {
            html.Add($"<thead><tr><th rowspan=2>From<th rowspan=2>Readable<th rowspan=2>Beats<th colspan=3>Rate, bpm");
            html.Add($"<th colspan=2>Ventricular<th colspan=2>Supraventr.<th rowspan=2>Pauses<th rowspan=2>AF");
            html.Add($"<th colspan=2>HRV, ms<th colspan=2>HRV, ms²");
            html.Add($"<tr><th>Min<th>Mean<th>Max<th>Beats<th>Runs<th>Beats<th>Runs<th>SDNN<th>RMSSD<th>LF<th>HF<tbody>");
            long day = 1;
            foreach (SpanSummary hour in report.Hours)
            {
                double start = hour.Span.StartSeconds;
                bool isNewDay = report.Clock.IsTimeOfDay && report.Clock.Day(start) != day;
                day = report.Clock.Day(start);
                Row(html, report.Clock.HourAndMinute(start) + (isNewDay ? $" (day {day})" : ""), hour);
            }

            html.Add($"<tbody class=total>");
            Row(html, "All", report.Total);
        }

        html.Note("A dash means that the figure cannot be told, or is withheld.");
    }

    private static void Row(Html html, string name, SpanSummary span)
    {
        static string? Whole(double? figure) => Words.Figure(figure, "");

        (HeartRate rate, Variability hrv) = (span.Rate, span.Hrv);
        string?[] cells =
        [
            Words.Duration(span.ReadableSeconds), Whole(span.GoodBeats),
            Whole(rate.Lowest?.Bpm), Whole(rate.MeanBpm), Whole(rate.Highest?.Bpm),
            Whole(span.Beats(BeatLabel.Ventricular)), Whole(span.Runs(BeatLabel.Ventricular)),
            Whole(span.Beats(BeatLabel.Supraventricular)), Whole(span.Runs(BeatLabel.Supraventricular)),
            Whole(span.Episodes(EpisodeKind.Pause)), Words.Percent(span.AfBurdenPercent),
            Whole(hrv.SdnnMs), Whole(hrv.RmssdMs), Whole(hrv.Spectrum?.LfMs2), Whole(hrv.Spectrum?.HfMs2),
        ];
        html.Add($"<tr><th>{name}");
        foreach (string? cell in cells)
        {
            html.Add(cell is null or "0" or "0%" ? (Markup)$"<td class=nil>{cell ?? "–"}" : (Markup)$"<td>{cell}");
        }
    }
}
