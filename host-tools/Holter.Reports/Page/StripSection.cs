using Holter.Reports.Waveform;
using Holter.Signals;

namespace Holter.Reports.Page;

/// <summary>The strips, group by group. Without a waveform, the findings are listed by their times.</summary>
internal static class StripSection
{
    private const int MostListed = 30;

    // With the three pages before them, a day's report then takes at most twelve. Letter is the shorter paper.
    private const int MostUsualPages = 9;
    private const double PageMm = 253;
    private const double HeadingMm = 12;
    private const double CaptionMm = 8;

    public static void Write(Html html, Report report)
    {
        html.Add($"<h2>Strips</h2>");
        if (!report.HasWaveform)
        {
            html.Note("There are no strips: this input holds beats, and no waveform.");
            foreach (FindingGroup group in report.Findings.All)
            {
                Times(html, report, group);
            }

            return;
        }

        html.Note("25 mm/s and 10 mm/mV when printed at 100%: the pulse on the left is 5 mm by 10 mm. "
            + "Filtered: 0.5 to 70 Hz, and mains hum. Above the trace are the RR intervals in ms and the beats: "
            + "N normal, V ventricular, S supraventricular, ? doubtful. A bar below it marks the finding.");
        foreach (IGrouping<FindingGroup, Strip> strips in InPageOrder(report, report.Strips))
        {
            html.Add($"<h3>{strips.Key.Title} <span>{strips.Count():N0} of {strips.Key.Ranked.Count:N0} shown</span></h3>");
            foreach (Strip strip in strips)
            {
                Figure(html, report, strip);
            }
        }
    }

    /// <summary>The anchor of a finding's strip; null if it has none.</summary>
    public static string? IdOf(Report report, Finding finding) =>
        report.Strips.FirstOrDefault(strip => strip.Finding == finding) is { } found ? IdOf(found) : null;

    /// <summary>Whether strips would print on more pages than a report usually gives them. None is split between pages.</summary>
    public static bool IsTooLong(Report report, IEnumerable<Strip> strips)
    {
        (int pages, double usedMm) = (1, 2 * HeadingMm);
        foreach ((int place, Strip strip) in InPageOrder(report, strips).SelectMany(group => group.Index()))
        {
            double mm = (place == 0 ? HeadingMm : 0) + CaptionMm
                + strip.Rows.Sum(row => EcgPaper.HeightMm(report.TraceOf(row)) + 1);
            (pages, usedMm) = usedMm + mm > PageMm ? (pages + 1, mm) : (pages, usedMm + mm);
        }

        return pages > MostUsualPages;
    }

    private static string IdOf(Strip strip) =>
        $"{strip.Group.Title.ToLowerInvariant().Replace(' ', '-')}-{strip.Finding.Span.StartSeconds:F3}";

    private static IEnumerable<IGrouping<FindingGroup, Strip>> InPageOrder(Report report, IEnumerable<Strip> strips) => strips
        .OrderBy(strip => (strip.Finding.Distinction is null, strip.Finding.Span.StartSeconds))
        .GroupBy(strip => strip.Group)
        .OrderBy(group => report.Findings.All.TakeWhile(other => other != group.Key).Count());

    private static void Times(Html html, Report report, FindingGroup group)
    {
        List<Finding> listed = [.. group.IsAlwaysShown ? group.Ranked : group.Ranked.Take(MostListed)];
        html.Add($"<h3>{group.Title} <span>{listed.Count:N0} of {group.Ranked.Count:N0} listed</span></h3>");
        using (html.Open("ul", $"class=times"))
        {
            foreach (Finding finding in listed.OrderBy(finding => finding.Span.StartSeconds))
            {
                html.Add($"<li><b>{report.Clock.Time(finding.Span.StartSeconds)}</b> {finding.Detail}");
            }
        }
    }

    private static void Figure(Html html, Report report, Strip strip)
    {
        Finding finding = strip.Finding;
        string caption = (finding.Distinction is { } why ? $"{why}: {finding.Detail}".TrimEnd(':', ' ') : finding.Detail)
            + (strip.HasBreak ? $"; the second row is its end, from {report.Clock.Time(strip.Rows[1].StartSeconds)}" : "");
        using (html.Open("figure"))
        {
            html.Add($"<figcaption id=\"{IdOf(strip)}\"><b>{report.Clock.Time(finding.Span.StartSeconds)}</b>");
            html.Add($"{caption}<span>25 mm/s, 10 mm/mV</span></figcaption>");
            foreach (Stretch row in strip.Rows)
            {
                EcgPaper.Row(html, report, row, finding.Span);
            }
        }
    }
}
