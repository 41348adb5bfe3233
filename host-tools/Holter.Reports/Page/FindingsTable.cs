using Holter.Reports.Rhythm;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports.Page;

/// <summary>What was found, worst first, with times that link to the strips; then what was not found or looked for.</summary>
internal sealed class FindingsTable(Html html, Report report)
{
    private const int MostListed = 4;
    private const int LongestNoteCharacters = 60;

    // A low count of these must not reassure. docs/rhythm.md and docs/ventricular.md have the figures.
    private const string OftenMissed = "supraventricular beats; regular atrial flutter; ventricular runs of a few beats";

    private readonly Findings _findings = report.Findings;
    private readonly SpanSummary _total = report.Total;

    public void Write()
    {
        html.Add($"<h2>Findings</h2>");
        EpisodeKind[] rhythms = [.. EpisodeOrder.Kinds.Except([EpisodeKind.Marker, EpisodeKind.Unreadable])];
        using (html.Open("table", $"class=findings"))
        {
            Array.ForEach(rhythms, Episodes);
            Row(_findings.Rates, Words.Figure(_total.Rate.MeanBpm, "bpm") is { } mean ? $"mean {mean}" : "");
            int dropped = report.Sinus.Dropped.Count();
            Row(_findings.LongIntervals, dropped > 0 ? $"{dropped:N0} like a dropped beat" : "outside pauses");
            Ectopy(BeatLabel.Ventricular, "Ventricular ectopy");
            Ectopy(BeatLabel.Supraventricular, "Supraventricular ectopy");
            Episodes(EpisodeKind.Marker);
            Row(_findings.Remarks, $"{_findings.Remarks.Ranked.Count:N0}");
            Episodes(EpisodeKind.Unreadable);
            html.Add($"<tr><th>Beats<td>{_total.GoodBeats:N0} good<td>{_total.DoubtfulBeats:N0} doubtful, in no other figure");
        }

        string absent = string.Join("; ", rhythms.Where(kind => _total.Episodes(kind) == 0).Select(NameWithLimit));
        if (_total.Known(0) is null)
        {
            html.Add($"<p class=absent><b>Cannot tell</b> whether there is any other rhythm: no beat could be trusted.</p>");
        }
        else if (absent != "")
        {
            html.Add($"<p class=absent><b>Not found in the readable time:</b> {absent}.</p>");
        }

        html.Add($"<p class=absent><b>Often missed:</b> {OftenMissed}.</p>");
        html.Add($"<p class=absent><b>Not looked for:</b> {string.Join("; ", report.NotLookedFor)}.</p>");
    }

    private string NameWithLimit(EpisodeKind kind) => EpisodeWords.Name(kind) + kind switch
    {
        EpisodeKind.Pause => $" of {report.Log.Limits.PauseMs / 1000.0} s or more",
        EpisodeKind.Bradycardia => $" below {report.Log.Limits.BradycardiaBpm} bpm",
        EpisodeKind.Tachycardia => $" above {report.Log.Limits.TachycardiaBpm} bpm",
        _ => "",
    };

    private void Episodes(EpisodeKind kind)
    {
        FindingGroup group = _findings.Episodes[kind];
        (int count, string time) = (group.Ranked.Count, Words.Duration(report.Log.TimeOf(kind).Seconds));
        string amount = kind == EpisodeKind.Marker ? $"{count:N0}" : $"{Words.Count(count, "episode")}, {time}";
        string? causes = kind == EpisodeKind.Unreadable
            ? string.Join(", ", report.UnreadableCauses().Select(each => $"{each.Cause} {Words.Duration(each.Seconds)}"))
            : null;
        Row(group, amount, NameWithLimit(kind), causes, listsAll: kind == EpisodeKind.Marker);
    }

    private void Row(FindingGroup group, string amount, string? title = null, string? remark = null, bool listsAll = false)
    {
        if (group.Ranked.Count == 0)
        {
            return;
        }

        listsAll |= group == _findings.Remarks;
        html.Add($"<tr><th>{title ?? group.Title}<td>{amount}<td>");
        foreach (Finding finding in group.Ranked.Where(each => listsAll || each.Distinction is not null).Take(MostListed))
        {
            string detail =
                finding.Detail.Length > LongestNoteCharacters ? $"{finding.Detail[..LongestNoteCharacters]}…" : finding.Detail;
            string distinction = listsAll ? "" : $"{finding.Distinction}: ";
            using (html.Open("span"))
            {
                html.Add($"{distinction}{detail} at");
                Time(finding);
            }
        }

        html.Add($"{(listsAll && group.Ranked.Count > MostListed ? "and more" : remark)}");
    }

    private void Ectopy(BeatLabel label, string title)
    {
        if (_total.Beats(label) is not (> 0 and int beats))
        {
            return;
        }

        html.Add($"<tr><th>{title}<td>{Words.Count(beats, "beat")}<td>");
        foreach ((int size, string noun) in new[] { (1, "single"), (2, "couplet"), (3, "longer group") })
        {
            if (_findings.Ectopy[(label, size)].ToList() is [var first, ..] groups)
            {
                using (html.Open("span"))
                {
                    html.Add($"{Words.Count(groups.Count, noun)}, first at");
                    Time(new Finding(first.Span, size > 2 ? $"{first.BeatCount} beats" : ""));
                }
            }
        }

        html.Add($"{(_total.Runs(label) is > 0 and int runs ? $"{Words.Count(runs, "run")}, as above" : "")}");
    }

    private void Time(Finding finding)
    {
        string time = report.Clock.Time(finding.Span.StartSeconds);
        html.Add(StripSection.IdOf(report, finding) is { } id ? (Markup)$"<a href=\"#{id}\">{time}</a>" : (Markup)$"{time}");
    }
}
