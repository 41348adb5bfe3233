using Holter.Reports.Rhythm;
using Holter.Signals;
using NanoHolter.Analysis;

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
                html.Add($"<dt>Start<dd>{report.Clock.Date(timeline.Start) ?? "not in the file"}");
                html.Add($"<dt>Length<dd>{Words.Duration(timeline.Seconds)}<dt>Input<dd>{report.Input.Info.Name}");
                html.Add($"<dt>Lead<dd>{report.Input.Info.Lead}, {report.Input.Info.RateHz} Hz");
            }
        }

        html.Add($"""
            <p class=caution><b>NanoHolter is not a medical device.</b> This automatic, unreviewed analysis of one lead
            can miss or mislabel beats. It is not a diagnosis.</p>
            """);
        foreach (string warning in report.Input.Warnings)
        {
            html.Add($"<p class=\"caution warning\">{warning}</p>");
        }

        Headlines(html, report);
        OtherEpisodes(html, report);
    }

    public static void WriteCounts(Html html, Report report)
    {
        using (html.Open("div", $"class=columns"))
        {
            Rates(html, report);
            Pauses(html, report);
            Ectopy(html, report, "Ventricular (V)", report.Total.Ventricular,
                FindingKind.VentricularSingle, FindingKind.VentricularCouplet, FindingKind.VentricularRun);
            Ectopy(html, report, "Supraventricular (S)", report.Total.Supraventricular,
                FindingKind.SupraventricularSingle, FindingKind.SupraventricularCouplet, FindingKind.SupraventricularRun);
        }
    }

    private static void Headlines(Html html, Report report)
    {
        void Tile(string name, string? value, string detail) => html.Add(value is null
            ? (Markup)$"<div><span>{name}</span><b class=unknown>{Words.CannotTell}</b></div>"
            : (Markup)$"<div><span>{name}</span><b>{value}</b><span>{detail}</span></div>");

        SpanSummary total = report.Total;
        void Ectopic(string name, int beats, int runs) =>
            Tile(name, Count(report, beats), $"{Words.Share(beats, total.GoodBeats)}, {Words.Count(runs, "run")}");

        string range = total.Rate is { Lowest: { } low, Highest: { } high } ? $"from {low.Bpm:F0} to {high.Bpm:F0}" : "";
        double longestPause = report.Findings[FindingKind.Pause].Select(pause => pause.Seconds).DefaultIfEmpty().Max();
        double analysable = total.AnalysableSeconds;
        using (html.Open("div", $"class=tiles"))
        {
            Tile("Analysable", Words.Share(analysable, report.Log.Timeline.Seconds), Words.Duration(analysable));
            Tile("Mean heart rate", Words.Figure(total.Rate.MeanBpm, "bpm"), range);
            Ectopic("Ventricular beats", total.Ventricular, total.VentricularRuns);
            Ectopic("Supraventricular beats", total.Supraventricular, total.SupraventricularRuns);
            Tile("Pauses", Count(report, total.Pauses), total.Pauses > 0 ? $"longest {longestPause:F1} s" : "");
        }
    }

    private static void OtherEpisodes(Html html, Report report)
    {
        EpisodeKind[] kinds =
        [
            EpisodeKind.VentricularFibrillation, EpisodeKind.AtrialFibrillation, EpisodeKind.Bigeminy, EpisodeKind.Trigeminy,
            EpisodeKind.Marker,
        ];
        foreach (EpisodeKind kind in kinds)
        {
            if (report.Log.Episodes.Where(episode => episode.Kind == kind).ToList() is [var first, ..] episodes)
            {
                string extent = kind == EpisodeKind.Marker
                    ? $"{episodes.Count:N0}"
                    : $"{Words.Count(episodes.Count, "episode")}, {Words.Duration(report.Log.SecondsOf(kind))} in all";
                string time = report.Clock.Time(first.Seconds);
                html.Add($"<p class=found><b>{EpisodeWords.Name(kind)}:</b> {extent}, first at {time}</p>");
            }
        }
    }

    private static void Rates(Html html, Report report)
    {
        HeartRate rate = report.Total.Rate;
        void Extreme(string name, RateAt? at) =>
            html.Fact(name, Words.Figure(at?.Bpm, "bpm"), $"at {report.Clock.Time(at?.Seconds ?? 0)}");
        void TimeSpent(string name, EpisodeKind kind) => html.Fact(
            name,
            rate.Lowest is null ? null : Words.Share(report.Log.SecondsOf(kind), report.Log.Timeline.Seconds),
            Words.Duration(report.Log.SecondsOf(kind)));

        using (html.Open("table", $"class=facts"))
        {
            html.Add($"<caption>Rate</caption>");
            Extreme("Minimum", rate.Lowest);
            html.Fact("Mean", Words.Figure(rate.MeanBpm, "bpm"));
            Extreme("Maximum", rate.Highest);
            TimeSpent($"Below {report.Log.Limits.BradycardiaBpm} bpm", EpisodeKind.Bradycardia);
            TimeSpent($"Above {report.Log.Limits.TachycardiaBpm} bpm", EpisodeKind.Tachycardia);
        }
    }

    private static void Pauses(Html html, Report report)
    {
        using (html.Open("table", $"class=facts"))
        {
            html.Add($"<caption>Beats and pauses</caption>");
            html.Fact("Good beats", $"{report.Total.GoodBeats:N0}");
            html.Fact("Doubtful beats", $"{report.Total.NoisyBeats:N0}", "in no other figure");
            html.Fact($"Pauses of {report.Log.Limits.PauseMs / 1000.0} s or more", Count(report, report.Total.Pauses));
            if (report.Total.Pauses > 0)
            {
                Finding longest = report.Findings[FindingKind.Pause].MaxBy(pause => pause.Seconds);
                html.Fact("Longest pause", Words.Measure(longest), $"at {report.Clock.Time(longest.From)}");
            }
        }
    }

    private static void Ectopy(
        Html html, Report report, string caption, int beatCount, FindingKind single, FindingKind couplet, FindingKind run)
    {
        using (html.Open("table", $"class=facts"))
        {
            html.Add($"<caption>{caption}</caption>");
            html.Fact("Beats", Count(report, beatCount), $"{Words.Share(beatCount, report.Total.GoodBeats)} of good beats");
            html.Fact("Singles", Count(report, report.Findings[single].Count()));
            html.Fact("Couplets", Count(report, report.Findings[couplet].Count()));
            string runs = run == FindingKind.VentricularRun
                ? $"Runs of {report.Log.Limits.VentricularRunBeats} or more"
                : "Runs at 100 bpm or more";
            html.Fact(runs, Count(report, report.Findings[run].Count()));
            if (report.Findings.Contains(run))
            {
                Finding longest = report.Findings[run].MaxBy(finding => finding.BeatCount);
                Finding fastest = report.Findings[run].MaxBy(finding => finding.Bpm);
                html.Fact("Longest run", $"{longest.BeatCount:N0} beats", $"at {report.Clock.Time(longest.From)}");
                html.Fact("Fastest run", Words.Figure(fastest.Bpm, "bpm"), $"at {report.Clock.Time(fastest.From)}");
            }
        }
    }

    private static string? Count(Report report, int count) => report.Total.CanCount || count > 0 ? $"{count:N0}" : null;
}
