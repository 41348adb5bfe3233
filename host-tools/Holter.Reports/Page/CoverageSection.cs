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
                foreach (Condition condition in timeline.Stretches.Select(stretch => stretch.Condition).Union([Condition.Good]).Order())
                {
                    double seconds = timeline.SecondsOf(condition);
                    html.Fact(Words.Name(condition), Words.Duration(seconds), Words.Share(seconds, timeline.Seconds));
                }
            }

            List<Stretch> gaps = [.. timeline.Stretches.Where(stretch => stretch.Condition != Condition.Good)];
            using (html.Open("table", $"class=facts"))
            {
                string extent = gaps.Count > MostGapsListed ? $"the longest {MostGapsListed} of {gaps.Count:N0}" : gaps.Count > 0 ? $"{gaps.Count}" : "none";
                html.Add($"<caption>Gaps in the analysis: {extent}</caption>");
                foreach (Stretch gap in gaps.OrderByDescending(gap => gap.Seconds).Take(MostGapsListed).OrderBy(gap => gap.From))
                {
                    html.Fact(Words.Name(gap.Condition), Words.Duration(gap.Seconds), $"from {report.Clock.Time(gap.From)}");
                }
            }
        }
    }
}
