using Holter.Reports.Rhythm;

namespace Holter.Reports.Page;

internal static class HourlyTable
{
    public static void Write(Html html, Report report)
    {
        html.Add($"<h2>Hour by hour</h2>");
        using (html.Open("table", $"class=hours"))
        {
            html.Add($"<thead><tr><th rowspan=2>From<th rowspan=2>Analysable<th rowspan=2>Good beats");
            html.Add($"<th colspan=3>Heart rate, bpm<th colspan=2>Ventricular<th colspan=2>Supraventricular<th rowspan=2>Pauses");
            html.Add($"<tr><th>Min<th>Mean<th>Max<th>Beats<th>Runs<th>Beats<th>Runs<tbody>");
            long day = 1;
            foreach (SpanSummary hour in report.Hours)
            {
                bool isNewDay = report.Clock.IsTimeOfDay && report.Clock.Day(hour.From) != day;
                day = report.Clock.Day(hour.From);
                Row(html, report.Clock.HourAndMinute(hour.From) + (isNewDay ? $" (day {day})" : ""), hour);
            }

            html.Add($"<tbody class=total>");
            Row(html, "All", report.Total);
        }
    }

    private static void Row(Html html, string name, SpanSummary span)
    {
        html.Add($"<tr><th>{name}<td>{Words.Duration(span.AnalysableSeconds)}<td>{span.GoodBeats:N0}");
        if (!span.CanCount)
        {
            html.Add($"<td colspan=8 class=unknown>{Words.CannotTell}");
            return;
        }

        HeartRate rate = span.Rate;
        double?[] cells =
        [
            rate.Lowest?.Bpm, rate.MeanBpm, rate.Highest?.Bpm,
            span.Ventricular, span.VentricularRuns, span.Supraventricular, span.SupraventricularRuns, span.Pauses,
        ];
        foreach (double? cell in cells)
        {
            string text = Words.Figure(cell, "") ?? "–";
            html.Add(cell > 0 ? (Markup)$"<td>{text}" : (Markup)$"<td class=nil>{text}");
        }
    }
}
