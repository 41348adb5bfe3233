using Holter.Reports.Rhythm;
using Holter.Reports.Waveform;

namespace Holter.Reports.Page;

/// <summary>The strips, by kind of finding.</summary>
internal static class StripSection
{
    private const int MostListed = 50;

    public static void Write(Html html, Report report)
    {
        html.Add($"<h2>Strips</h2>");
        if (report.HasWaveform)
        {
            html.Note("25 mm/s and 10 mm/mV when printed at 100%: the pulse on the left is 5 mm by 10 mm. "
                + "Filtered: 0.5 to 70 Hz, and mains hum. Above the trace are the RR intervals in ms and the beats: "
                + "N normal, V ventricular, S supraventricular, ? doubtful.");
        }
        else
        {
            html.Note("There are no strips: this input holds beats, and no waveform.");
        }

        foreach ((string caption, Strip strip) in report.Examples)
        {
            Figure(html, report, strip, caption);
        }

        foreach (IGrouping<FindingKind, Finding> findings in report.Findings.OrderBy(kind => kind.Key))
        {
            if (report.HasWaveform)
            {
                Strips(html, report, findings);
            }
            else
            {
                Times(html, report, findings);
            }
        }
    }

    private static void Strips(Html html, Report report, IGrouping<FindingKind, Finding> findings)
    {
        List<Strip> strips = [.. report.Strips[findings.Key]];
        int shown = strips.Sum(strip => strip.Findings.Count);
        string rule = Words.Measure(findings.First()) is null ? ", spread over the recording" : ", the longest";
        string extent = $"{shown:N0} of {findings.Count():N0} shown, in {Words.Count(strips.Count, "strip")}";
        html.Add(
            $"<h3>{Words.Name(findings.Key)}s <span>{extent}{(shown > 0 && shown < findings.Count() ? rule : "")}</span></h3>");
        foreach (Strip strip in strips)
        {
            string name = Words.Name(findings.Key);
            string measures = string.Join("; ", strip.Findings.Select(Words.Measure).OfType<string>());
            string caption = (strip.Findings.Count == 1 ? name : Words.Count(strip.Findings.Count, name.ToLowerInvariant()))
                + (measures == "" ? "" : $", {measures}")
                + (strip.Findings[^1].To > strip.To ? "; it goes on past the strip" : "");
            Figure(html, report, strip, caption);
        }
    }

    private static void Times(Html html, Report report, IGrouping<FindingKind, Finding> findings)
    {
        List<Finding> listed = Words.Measure(findings.First()) is null
            ? findings.ToList().Spread(MostListed)
            : [.. findings.OrderByDescending(finding => finding.Seconds).Take(MostListed).OrderBy(finding => finding.From)];
        html.Add($"<h3>{Words.Name(findings.Key)}s <span>{listed.Count} of {findings.Count():N0} listed</span></h3>");
        using (html.Open("ul", $"class=times"))
        {
            listed.ForEach(finding => html.Add($"<li>{report.Clock.Time(finding.From)} {Words.Measure(finding)}"));
        }
    }

    private static void Figure(Html html, Report report, Strip strip, string caption)
    {
        using (html.Open("figure"))
        {
            html.Add($"<figcaption><b>{report.Clock.Time(strip.From)}</b> {caption}<span>25 mm/s, 10 mm/mV</span></figcaption>");
            foreach ((double, double) row in strip.Rows)
            {
                EcgPaper.Row(html, report, row);
            }
        }
    }
}
