namespace Holter.Reports.Page;

/// <summary>Lays a report out as one HTML file that needs no other, and runs no script.</summary>
internal static class ReportPage
{
    public static void Write(TextWriter writer, Report report, string? title = null)
    {
        var html = new Html(writer);
        title ??= report.Input.Info.Name;
        html.Add($"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=800">
            <title>Holter ECG report: {title}</title>
            """);
        html.StyleSheet("report.css");
        EcgPaper.Define(html);
        Sheet(html, () =>
        {
            SummarySection.Write(html, report, title);
            new FindingsTable(html, report).Write();
            Block(html, () => TrendChart.Write(html, report));
        });
        Sheet(html, () =>
        {
            Block(html, () => MedianBeatSection.Write(html, report.MedianBeat));
            Block(html, () => VariabilitySection.Write(html, report));
            HourlyTable.Write(html, report);
            Method(html, report);
        });
        Sheet(html, () => StripSection.Write(html, report));
    }

    private static void Method(Html html, Report report)
    {
        string? version = typeof(ReportPage).Assembly.GetName().Version?.ToString(3);
        html.Note("Counts and rates come from good beats only. "
            + $"The beats were found by {report.Input.Analyser}. Report by NanoHolter {version}.");
    }

    private static void Sheet(Html html, Action content)
    {
        using (html.Open("section", $"class=sheet"))
        {
            content();
        }
    }

    // Printed without a page break inside.
    private static void Block(Html html, Action content)
    {
        using (html.Open("section"))
        {
            content();
        }
    }
}
