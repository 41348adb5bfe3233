using Holter.Reports.Rhythm;
using NanoHolter.Analysis;

namespace Holter.Reports.Page;

/// <summary>The heart rate over the recording, above lanes that show when findings came and when the signal failed.</summary>
internal static class TrendChart
{
    private const double LeftMm = 13;
    private const double RightMm = Plot.PageMm - 5;
    private const double ChartMm = 47;
    private const double LaneMm = 3.8;
    private const int MostBins = 300;

    // Finer than the eye, and it bounds a lane's size however many events there are.
    private const double LaneStepMm = 0.25;

    // Each mean is a dash across the middle of its bin, so that one between blanks still shows.
    private static readonly double[] MeanDash = [0.35, 0.65];

    private static readonly double[] RoundSeconds =
        [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400];

    public static void Write(Html html, Report report)
    {
        SignalTimeline timeline = report.Log.Timeline;
        double binSeconds = RoundStep(Math.Max(5, timeline.Seconds / MostBins));
        var bins = Enumerable.Range(0, (int)Math.Ceiling(timeline.Seconds / binSeconds))
            .Select(bin => timeline.Start + (bin * binSeconds))
            .Select(from => (From: from, To: Math.Min(from + binSeconds, timeline.End)))
            .Select(bin => (bin.From, bin.To, Rate: HeartRate.Of(report.Log, bin.From, bin.To)))
            .ToList();
        var rates = bins.SelectMany(bin => new[] { bin.Rate.MeanBpm, bin.Rate.Lowest?.Bpm, bin.Rate.Highest?.Bpm })
            .OfType<double>().Concat([45, 105]).ToList();
        var x = new Scale(timeline.Start, timeline.End, LeftMm, RightMm);
        var y = new Scale(Math.Floor(rates.Min() / 20) * 20, Math.Ceiling(rates.Max() / 20) * 20, ChartMm, 4);

        html.Add($"<h2>Heart rate</h2>");
        using (html.Drawing("trend", Plot.PageMm, ChartMm + 6 + (4 * LaneMm), "Heart-rate trend"))
        {
            html.Levels(x, y, 7);
            html.Text("start", 0, y.HighMm + 0.8, "bpm");
            TimeAxis(html, report.Clock, x, y);
            html.Path("range", string.Concat(bins.Where(bin => bin.Rate.Lowest is not null).Select(bin =>
                Plot.Block(x.Mm(bin.From), x.Mm(bin.To), y.Mm(bin.Rate.Highest!.Value.Bpm), y.Mm(bin.Rate.Lowest!.Value.Bpm)))));
            var means = bins.SelectMany(
                _ => MeanDash,
                (bin, share) => (x.Mm(double.Lerp(bin.From, bin.To, share)), y.Mm(bin.Rate.MeanBpm ?? double.NaN)));
            html.Path("mean", Plot.Line(means));
            Lanes(html, report, x);
        }

        html.Note($"Line: the mean of each {Words.RoundDuration(binSeconds)}. "
            + $"Band: the lowest and highest rate over {HeartRate.AveragedIntervals} beats. Blank: cannot tell. "
            + $"Times are {(report.Clock.IsTimeOfDay ? "times of day" : "since the start")}.");
    }

    private static double RoundStep(double leastSeconds) =>
        RoundSeconds.FirstOrDefault(step => step >= leastSeconds, Math.Ceiling(leastSeconds / 86_400) * 86_400);

    private static void TimeAxis(Html html, ReportClock clock, Scale x, Scale y)
    {
        double step = RoundStep((x.High - x.Low) / 12.5);
        foreach (double tick in clock.Ticks(x.Low, x.High, step))
        {
            bool needsSeconds = step < (clock.IsTimeOfDay ? 60 : 3600);
            string time = needsSeconds ? clock.Time(tick).Split(' ')[0] : clock.HourAndMinute(tick);
            html.Upright(x.Mm(tick), y, time == "00:00" ? $"day {clock.Day(tick)}" : time);
        }
    }

    private static void Lanes(Html html, Report report, Scale x)
    {
        IEnumerable<(double, double)> Spans(FindingKind kind) =>
            report.Findings[kind].Select(finding => (finding.From, finding.To));
        IEnumerable<(double, double)> Beats(BeatLabel label) =>
            report.Log.Beats.Where(beat => beat.IsGood && beat.Label == label).Select(beat => (beat.Seconds, beat.Seconds));

        (string Name, string Style, IEnumerable<(double From, double To)> Spans)[] lanes =
        [
            ("V", "v", Beats(BeatLabel.Ventricular).Concat(Spans(FindingKind.VentricularRun))),
            ("S", "s", Beats(BeatLabel.Supraventricular).Concat(Spans(FindingKind.SupraventricularRun))),
            ("Pause", "pause", Spans(FindingKind.Pause)),
            ("Gap", "gap", report.Log.Timeline.Gaps.Select(gap => (gap.From, gap.To))),
        ];
        foreach ((int lane, var (name, style, spans)) in lanes.Index())
        {
            double top = ChartMm + 6 + (lane * LaneMm);
            int Step(double seconds) => (int)(x.Mm(seconds) / LaneStepMm);
            var marked = spans.SelectMany(span => Enumerable.Sequence(Step(span.From), Step(span.To), 1)).Distinct();
            html.Text("end", LeftMm - 1.2, top + 2.4, name);
            html.Path("lane", Plot.Block(LeftMm, RightMm, top, top + 3));
            html.Path(style, string.Concat(marked.Select(i => Plot.Block(i * LaneStepMm, (i + 1) * LaneStepMm, top, top + 3))));
        }
    }
}
