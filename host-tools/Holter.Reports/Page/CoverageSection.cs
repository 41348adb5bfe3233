using Holter.Reports.Rhythm;

namespace Holter.Reports.Page;

/// <summary>How much of the recording could be analysed, and where it could not.</summary>
internal static class CoverageSection
{
    private const int MostGapsListed = 5;

    public static void Write(Html html, Report report)
    {
        SignalTimeline timeline = report.Log.Timeline;
        using (html.Open("div", $"class=columns"))
        {
            using (html.Open("table", $"class=facts"))
            {
                html.Add($"<caption>Analysable time</caption>");
                foreach (Condition condition in Enum.GetValues<Condition>())
                {
                    double seconds = timeline.SecondsOf(condition);
                    if (seconds > 0 || condition == Condition.Good)
                    {
                        html.Fact(Words.Name(condition), Words.Duration(seconds), Words.Share(seconds, timeline.Seconds));
                    }
                }
            }

            List<Stretch> gaps = [.. timeline.Gaps];
            using (html.Open("table", $"class=facts"))
            {
                string extent = gaps.Count switch
                {
                    0 => "none",
                    <= MostGapsListed => $"{gaps.Count}",
                    _ => $"the longest {MostGapsListed} of {gaps.Count:N0}",
                };
                html.Add($"<caption>Gaps in the analysis: {extent}</caption>");
                foreach (Stretch gap in gaps.OrderByDescending(gap => gap.Seconds).Take(MostGapsListed).OrderBy(gap => gap.From))
                {
                    html.Fact(Words.Name(gap.Condition), Words.Duration(gap.Seconds), $"from {report.Clock.Time(gap.From)}");
                }
            }
        }
    }
}
