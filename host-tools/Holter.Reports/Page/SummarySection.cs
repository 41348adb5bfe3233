using Holter.Reports.Rhythm;

namespace Holter.Reports.Page;

/// <summary>The first page's figures: what was recorded, the headlines, and the counts.</summary>
internal static class SummarySection
{
    public static void WriteHead(Html html, Report report, string title)
    {
        SignalTimeline timeline = report.Log.Timeline;
        using (html.Open("header"))
        {
            html.Add($"<div><p class=kind>Holter ECG report</p><h1>{title}</h1></div>");
            using (html.Open("dl"))
            {
                html.Add($"<dt>Start<dd>{report.Clock.Date(timeline.Start) ?? "not in the file"}<dt>Length<dd>{Words.Duration(timeline.Seconds)}");
                html.Add($"<dt>Input<dd>{report.Input.Info.Name}<dt>Lead<dd>{report.Input.Info.Lead}, {report.Input.Info.RateHz} Hz");
            }
        }

        html.Add($"<p class=caution><b>NanoHolter is not a medical device.</b> This is an automatic analysis of one lead, which nobody has reviewed. It can miss or mislabel beats, and it is not a diagnosis.</p>");
        foreach (string warning in report.Input.Warnings)
        {
            html.Add($"<p class=\"caution warning\">{warning}</p>");
        }

        Headlines(html, report);
    }

    public static void WriteCounts(Html html, Report report)
    {
        using (html.Open("div", $"class=columns"))
        {
            Rates(html, report);
            Pauses(html, report);
            Ectopy(html, report, "Ventricular (V)", report.Total.Ventricular, EpisodeKind.VentricularSingle, EpisodeKind.VentricularCouplet, EpisodeKind.VentricularRun);
            Ectopy(html, report, "Supraventricular (S)", report.Total.Supraventricular, EpisodeKind.SupraventricularSingle, EpisodeKind.SupraventricularCouplet, EpisodeKind.SupraventricularRun);
        }
    }

    private static void Headlines(Html html, Report report)
    {
        void Tile(string name, string? value, string detail) => html.Add(value is null
            ? (Markup)$"<div><span>{name}</span><b class=unknown>{Words.CannotTell}</b></div>"
            : (Markup)$"<div><span>{name}</span><b>{value}</b><span>{detail}</span></div>");

        SpanSummary total = report.Total;
        string range = total.Rate is { Lowest: { } lowest, Highest: { } highest } ? $"from {lowest.Bpm:F0} to {highest.Bpm:F0}" : "";
        string longestPause = total.Pauses > 0 ? $"longest {report.Episodes[EpisodeKind.Pause].Max(pause => pause.Seconds):F1} s" : "";
        using (html.Open("div", $"class=tiles"))
        {
            Tile("Analysable", Words.Share(total.AnalysableSeconds, report.Log.Timeline.Seconds), Words.Duration(total.AnalysableSeconds));
            Tile("Mean heart rate", Words.Figure(total.Rate.MeanBpm, "bpm"), range);
            Tile("Ventricular beats", Count(report, total.Ventricular), $"{Words.Share(total.Ventricular, total.GoodBeats)}, {Words.Count(total.VentricularRuns, "run")}");
            Tile("Supraventricular beats", Count(report, total.Supraventricular), $"{Words.Share(total.Supraventricular, total.GoodBeats)}, {Words.Count(total.SupraventricularRuns, "run")}");
            Tile("Pauses", Count(report, total.Pauses), longestPause);
        }
    }

    private static void Rates(Html html, Report report)
    {
        HeartRate rate = report.Total.Rate;
        void Extreme(string name, RateAt? at) =>
            html.Fact(name, Words.Figure(at?.Bpm, "bpm"), at is { Seconds: var seconds } ? $"at {report.Clock.Time(seconds)}" : null);
        void TimeSpent(string name, double seconds) =>
            html.Fact(name, rate.Lowest is null ? null : Words.Share(seconds, rate.Seconds), seconds > 0 ? Words.Duration(seconds) : null);

        using (html.Open("table", $"class=facts"))
        {
            html.Add($"<caption>Rate</caption>");
            Extreme("Minimum", rate.Lowest);
            html.Fact("Mean", Words.Figure(rate.MeanBpm, "bpm"));
            Extreme("Maximum", rate.Highest);
            TimeSpent($"Below {RhythmLog.Limits.BradycardiaBpm} bpm", rate.SlowSeconds);
            TimeSpent($"Above {RhythmLog.Limits.TachycardiaBpm} bpm", rate.FastSeconds);
        }
    }

    private static void Pauses(Html html, Report report)
    {
        using (html.Open("table", $"class=facts"))
        {
            html.Add($"<caption>Beats and pauses</caption>");
            html.Fact("Good beats", $"{report.Total.GoodBeats:N0}");
            html.Fact("Doubtful beats", $"{report.Total.NoisyBeats:N0}", "in no other figure");
            html.Fact($"Pauses of {RhythmLog.Limits.PauseMs / 1000.0} s or more", Count(report, report.Total.Pauses));
            if (report.Total.Pauses > 0)
            {
                Episode longest = report.Episodes[EpisodeKind.Pause].MaxBy(pause => pause.Seconds);
                html.Fact("Longest pause", Words.Measure(longest), $"at {report.Clock.Time(longest.From)}");
            }
        }
    }

    private static void Ectopy(Html html, Report report, string caption, int beatCount, EpisodeKind single, EpisodeKind couplet, EpisodeKind run)
    {
        using (html.Open("table", $"class=facts"))
        {
            html.Add($"<caption>{caption}</caption>");
            html.Fact("Beats", Count(report, beatCount), $"{Words.Share(beatCount, report.Total.GoodBeats)} of good beats");
            html.Fact("Singles", Count(report, report.Episodes[single].Count()));
            html.Fact("Couplets", Count(report, report.Episodes[couplet].Count()));
            html.Fact("Runs of 3 or more", Count(report, report.Episodes[run].Count()));
            if (report.Episodes.Contains(run))
            {
                Episode longest = report.Episodes[run].MaxBy(episode => episode.BeatCount);
                Episode fastest = report.Episodes[run].MaxBy(episode => episode.Bpm);
                html.Fact("Longest run", $"{longest.BeatCount:N0} beats", $"at {report.Clock.Time(longest.From)}");
                html.Fact("Fastest run", Words.Figure(fastest.Bpm, "bpm"), $"at {report.Clock.Time(fastest.From)}");
            }
        }
    }

    private static string? Count(Report report, int count) => report.Total.CanCount ? $"{count:N0}" : null;
}
