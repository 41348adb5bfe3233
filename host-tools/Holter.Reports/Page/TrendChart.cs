using Holter.Reports.Rhythm;
using NanoHolter.Analysis;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Holter.Reports.Page;

/// <summary>The heart rate over the recording, above lanes that show when findings came and when the signal failed.</summary>
internal static class TrendChart
{
    private const double HeightMm = 68;
    private const int MostBins = 300;

    // The lanes take this share of the height.
    private const double LanesShare = 0.25;

    // Finer than the eye, and it bounds a lane's size however many events there are.
    private const int LaneSteps = 670;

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

        // Times count from a round time of the clock, so that the axis has its ticks at such times.
        double step = RoundStep(timeline.Seconds / 12.5);
        double zero = report.Clock.Ticks(timeline.Start, timeline.Start + step, step).First();
        LinearAxis time = Chart.Axis(AxisPosition.Bottom, null, timeline.Start - zero, timeline.End - zero);
        (time.MajorStep, time.LabelFormatter) = (step, seconds => TickLabel(report.Clock, zero + seconds, step));
        LinearAxis bpm =
            Chart.Axis(AxisPosition.Left, "bpm", Math.Floor(rates.Min() / 20) * 20, Math.Ceiling(rates.Max() / 20) * 20);
        bpm.StartPosition = LanesShare + 0.04;
        PlotModel chart = Chart.New(new OxyThickness(48, 8, 20, 20), time, bpm);

        var range = new RectangleBarSeries { FillColor = Chart.Area, StrokeThickness = 0 };
        var mean = new LineSeries { Color = Chart.Line, StrokeThickness = 1.3, MinimumSegmentLength = 0 };
        foreach ((double from, double to, HeartRate rate) in bins)
        {
            mean.Points.AddRange(
                MeanDash.Select(share => new DataPoint(double.Lerp(from, to, share) - zero, rate.MeanBpm ?? double.NaN)));
            if (rate is { Lowest: { } lowest, Highest: { } highest })
            {
                range.Items.Add(new RectangleBarItem(from - zero, lowest.Bpm, to - zero, highest.Bpm));
            }
        }

        chart.Series.Add(range);
        chart.Series.Add(mean);
        AddLanes(chart, report, zero);
        html.Add($"<h2>Heart rate</h2>");
        html.Draw(chart, "trend", Plot.PageMm, HeightMm, "Heart-rate trend");
        html.Note($"Line: the mean of each {Words.RoundDuration(binSeconds)}. "
            + $"Band: the lowest and highest rate over {HeartRate.AveragedIntervals} beats. Blank: cannot tell. "
            + $"Times are {(report.Clock.IsTimeOfDay ? "times of day" : "since the start")}.");
    }

    private static double RoundStep(double leastSeconds) =>
        RoundSeconds.FirstOrDefault(step => step >= leastSeconds, Math.Ceiling(leastSeconds / 86_400) * 86_400);

    private static string TickLabel(ReportClock clock, double seconds, double stepSeconds)
    {
        bool needsSeconds = stepSeconds < (clock.IsTimeOfDay ? 60 : 3600);
        string time = needsSeconds ? clock.Time(seconds).Split(' ')[0] : clock.HourAndMinute(seconds);
        return time == "00:00" ? $"day {clock.Day(seconds)}" : time;
    }

    private static void AddLanes(PlotModel chart, Report report, double zero)
    {
        IEnumerable<(double, double)> Spans(FindingKind kind) =>
            report.Findings[kind].Select(finding => (finding.From, finding.To));
        IEnumerable<(double, double)> Beats(BeatLabel label) =>
            report.Log.Beats.Where(beat => beat.IsGood && beat.Label == label).Select(beat => (beat.Seconds, beat.Seconds));

        (string Name, string Colour, IEnumerable<(double From, double To)> Spans)[] lanes =
        [
            ("V", "#C2262E", Beats(BeatLabel.Ventricular).Concat(Spans(FindingKind.VentricularRun))),
            ("S", "#7A3FB0", Beats(BeatLabel.Supraventricular).Concat(Spans(FindingKind.SupraventricularRun))),
            ("Pause", "#17212B", Spans(FindingKind.Pause)),
            ("Gap", "#C77C02", report.Log.Timeline.Gaps.Select(gap => (gap.From, gap.To))),
        ];
        LinearAxis names = Chart.Axis(AxisPosition.Left, null, -0.5, lanes.Length - 0.5);
        (names.Key, names.StartPosition, names.EndPosition, names.MajorStep) = ("lanes", LanesShare, 0, 1);
        (names.LabelFormatter, names.MajorGridlineStyle) = (lane => lanes[(int)lane].Name, LineStyle.None);
        chart.Axes.Add(names);

        SignalTimeline timeline = report.Log.Timeline;
        int StepAt(double seconds) => (int)((seconds - timeline.Start) / timeline.Seconds * LaneSteps);
        double X(int step) => timeline.Start - zero + (step * timeline.Seconds / LaneSteps);
        foreach ((int lane, var (_, colour, spans)) in lanes.Index())
        {
            var bars = new RectangleBarSeries { YAxisKey = names.Key, FillColor = OxyColor.Parse(colour), StrokeThickness = 0 };
            bars.Items.Add(new RectangleBarItem(X(0), lane - 0.4, X(LaneSteps), lane + 0.4) { Color = Chart.Wash });
            foreach (int step in spans.SelectMany(span => Enumerable.Sequence(StepAt(span.From), StepAt(span.To), 1)).Distinct())
            {
                bars.Items.Add(new RectangleBarItem(X(step), lane - 0.4, X(step + 1), lane + 0.4));
            }

            chart.Series.Add(bars);
        }
    }
}
