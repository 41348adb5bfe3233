using Holter.Reports.Rhythm;
using Holter.Reports.Waveform;

namespace Holter.Reports.Page;

/// <summary>The strips, by kind of episode.</summary>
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
            html.Note("There are no strips: this capture holds the device's events, and no waveform.");
        }

        foreach ((string caption, Strip strip) in report.Examples)
        {
            Figure(html, report, strip, caption);
        }

        foreach (IGrouping<EpisodeKind, Episode> episodes in report.Episodes.OrderBy(kind => kind.Key))
        {
            if (report.HasWaveform)
            {
                Strips(html, report, episodes);
            }
            else
            {
                Times(html, report, episodes);
            }
        }
    }

    private static void Strips(Html html, Report report, IGrouping<EpisodeKind, Episode> episodes)
    {
        List<Strip> strips = [.. report.Strips[episodes.Key]];
        int shown = strips.Sum(strip => strip.Episodes.Count);
        string rule = Words.Measure(episodes.First()) is null ? ", spread over the recording" : ", the longest";
        string extent = $"{shown:N0} of {episodes.Count():N0} shown, in {Words.Count(strips.Count, "strip")}";
        html.Add(
            $"<h3>{Words.Name(episodes.Key)}s <span>{extent}{(shown > 0 && shown < episodes.Count() ? rule : "")}</span></h3>");
        foreach (Strip strip in strips)
        {
            string name = Words.Name(episodes.Key);
            string measures = string.Join("; ", strip.Episodes.Select(Words.Measure).OfType<string>());
            string caption = (strip.Episodes.Count == 1 ? name : Words.Count(strip.Episodes.Count, name.ToLowerInvariant()))
                + (measures == "" ? "" : $", {measures}")
                + (strip.Episodes[^1].To > strip.To ? "; it goes on past the strip" : "");
            Figure(html, report, strip, caption);
        }
    }

    private static void Times(Html html, Report report, IGrouping<EpisodeKind, Episode> episodes)
    {
        List<Episode> listed = Words.Measure(episodes.First()) is null
            ? episodes.ToList().Spread(MostListed)
            : [.. episodes.OrderByDescending(episode => episode.Seconds).Take(MostListed).OrderBy(episode => episode.From)];
        html.Add($"<h3>{Words.Name(episodes.Key)}s <span>{listed.Count} of {episodes.Count():N0} listed</span></h3>");
        using (html.Open("ul", $"class=times"))
        {
            listed.ForEach(episode => html.Add($"<li>{report.Clock.Time(episode.From)} {Words.Measure(episode)}"));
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
