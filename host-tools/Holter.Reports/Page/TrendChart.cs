using Holter.Reports.Rhythm;
using Holter.Signals;
using NanoHolter.Analysis;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Holter.Reports.Page;

/// <summary>The heart rate over the recording, above lanes that show when findings came and when the signal failed.</summary>
internal static class TrendChart
{
    private const double HeightMm = 72;
    private const int MostBins = 300;

    // The lanes take this share of the height.
    private const double LanesShare = 0.36;

    // Finer than the eye, and it bounds a lane's size however many events there are.
    private const int LaneSteps = 670;

    // Each mean is a dash across the middle of its bin, so that one between blanks still shows.
    private static readonly double[] MeanDash = [0.35, 0.65];

    private static readonly double[] RoundSeconds =
        [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400];

    public static void Write(Html html, Report report)
    {
        Stretch span = report.Log.Span;
        double binSeconds = RoundStep(Math.Max(5, span.Seconds / MostBins));
        var bins = Enumerable.Range(0, (int)Math.Ceiling(span.Seconds / binSeconds))
            .Select(bin => span.StartSeconds + (bin * binSeconds))
            .Select(from => (From: from, To: Math.Min(from + binSeconds, span.EndSeconds)))
            .Select(bin => (bin.From, bin.To, Rate: HeartRate.Of(report.Log, new Stretch(bin.From, bin.To))))
            .ToList();
        var rates = bins.SelectMany(bin => new[] { bin.Rate.MeanBpm, bin.Rate.Lowest?.Bpm, bin.Rate.Highest?.Bpm })
            .OfType<double>().Concat([45, 105]).ToList();

        // Times count from a round time of the clock, so that the axis has its ticks at such times.
        double step = RoundStep(span.Seconds / 12.5);
        double zero = report.Clock.Ticks(span.StartSeconds, span.StartSeconds + step, step).First();
        LinearAxis time = Chart.Axis(AxisPosition.Bottom, null, span.StartSeconds - zero, span.EndSeconds - zero);
        (time.MajorStep, time.LabelFormatter) = (step, seconds => TickLabel(report.Clock, zero + seconds, step));
        LinearAxis bpm =
            Chart.Axis(AxisPosition.Left, "bpm", Math.Floor(rates.Min() / 20) * 20, Math.Ceiling(rates.Max() / 20) * 20);
        bpm.StartPosition = LanesShare + 0.04;
        PlotModel chart = Chart.New(new OxyThickness(66, 8, 20, 20), time, bpm);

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
            + $"Band: the lowest and highest rate over {HeartRate.AveragedIntervals} beats. Blank: cannot tell.");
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
        RhythmLog log = report.Log;
        IEnumerable<Stretch> Spans(params EpisodeKind[] kinds) => kinds.SelectMany(log.TimeOf);
        IEnumerable<Stretch> Moments(IEnumerable<double> times) => times.Select(seconds => new Stretch(seconds, seconds));
        IEnumerable<Stretch> Beats(BeatLabel label) =>
            Moments(log.Beats.Where(beat => beat.IsGood && beat.Label == label).Select(beat => beat.Seconds));

        (string Name, string Colour, IEnumerable<Stretch> Spans)[] lanes =
        [
            ("VT, VF", "#7D0F16", Spans(EpisodeKind.VentricularTachycardia, EpisodeKind.VentricularFibrillation)),
            ("Pause", "#17212B", Spans(EpisodeKind.Pause)),
            ("AF", "#14558F", Spans(EpisodeKind.AtrialFibrillation)),
            ("V beats", "#C2262E", Beats(BeatLabel.Ventricular)),
            ("S beats", "#7A3FB0", Beats(BeatLabel.Supraventricular)),
            ("Marker", "#1F9D6B", Moments(log.Of(EpisodeKind.Marker).Select(marker => marker.Seconds))),
            ("Unreadable", "#C77C02", Spans(EpisodeKind.Unreadable)),
        ];
        LinearAxis names = Chart.Axis(AxisPosition.Left, null, -0.5, lanes.Length - 0.5);
        (names.Key, names.StartPosition, names.EndPosition, names.MajorStep) = ("lanes", LanesShare, 0, 1);
        (names.LabelFormatter, names.MajorGridlineStyle) = (lane => lanes[(int)lane].Name, LineStyle.None);
        chart.Axes.Add(names);

        Stretch span = report.Log.Span;
        int StepAt(double seconds) => Math.Min(LaneSteps - 1, (int)((seconds - span.StartSeconds) / span.Seconds * LaneSteps));
        double X(double step) => span.StartSeconds - zero + (step * span.Seconds / LaneSteps);
        foreach ((int lane, var (_, colour, spans)) in lanes.Index())
        {
            var bars = new RectangleBarSeries { YAxisKey = names.Key, FillColor = OxyColor.Parse(colour), StrokeThickness = 0 };
            bars.Items.Add(new RectangleBarItem(X(0), lane - 0.4, X(LaneSteps), lane + 0.4) { Color = Chart.Wash });
            foreach ((double from, double to) in new Stretches(spans.Select(
                each => new Stretch(StepAt(each.StartSeconds), StepAt(each.EndSeconds) + 1))))
            {
                bars.Items.Add(new RectangleBarItem(X(from), lane - 0.4, X(to), lane + 0.4));
            }

            chart.Series.Add(bars);
        }
    }
}
