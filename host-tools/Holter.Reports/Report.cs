using Holter.Reports.Rhythm;
using Holter.Reports.Waveform;
using Holter.Signals;

namespace Holter.Reports;

/// <summary>Everything that a report says, before it is laid out.</summary>
internal sealed class Report
{
    private const double HourSeconds = 3600;
    private const double ShortestGapShownSeconds = 2;
    private const double GapShownSeconds = 4.5;
    private const int GapsShownOfAKind = 3;

    private readonly Dictionary<(double From, double To), Trace> _traces = [];

    /// <summary>Reads the waveform, if there is one, a second time: only now is it known which pieces are wanted.</summary>
    public Report(ReportInput input, int mostStripRows = StripPlan.DefaultRows)
    {
        Input = input;
        SignalTimeline timeline = Log.Timeline;
        Clock = new ReportClock(input.Info);
        Findings = Finding.In(Log).ToLookup(finding => finding.Kind);
        Total = SpanSummary.Of(Log, Findings, timeline.Start, timeline.End);
        double[] edges = [.. Clock.Ticks(Total.From, Total.To, HourSeconds).Union([Total.From, Total.To]).Order()];
        Hours = [.. edges.Zip(edges.Skip(1), (from, to) => SpanSummary.Of(Log, Findings, from, to))];
        Variability = Variability.Of(Log);
        Spectrum = IntervalSpectrum.Of(Log);
        Strips = StripPlan.For(Findings, timeline, HasWaveform ? mostStripRows : 0);
        Examples = HasWaveform ? [.. RateExamples(), .. GapExamples()] : [];

        IReadOnlyList<BeatRow> members = MedianBeat.Members(Log);
        if (input.OpenWaveform is { } open)
        {
            IEnumerable<Strip> strips = Strips.SelectMany(kind => kind).Concat(Examples.Select(example => example.Strip));
            List<(double, double)> spans = [.. strips.SelectMany(strip => strip.Rows).Union(members.Select(MedianBeat.SpanOf))];
            using IRecording recording = open();
            _traces = spans.Zip(TraceCutter.Cut(recording, spans)).ToDictionary();
        }

        MedianBeat = MedianBeat.Of(members, HasWaveform ? [.. members.Select(member => TraceOf(MedianBeat.SpanOf(member)))] : []);
    }

    public ReportInput Input { get; }

    public RhythmLog Log => Input.Log;

    public bool HasWaveform => Input.OpenWaveform is not null;

    public ReportClock Clock { get; }

    public ILookup<FindingKind, Finding> Findings { get; }

    public SpanSummary Total { get; }

    public IReadOnlyList<SpanSummary> Hours { get; }

    public Variability Variability { get; }

    public IntervalSpectrum? Spectrum { get; }

    public MedianBeat? MedianBeat { get; }

    public ILookup<FindingKind, Strip> Strips { get; }

    /// <summary>Strips that show no finding: the extremes of the rate, and the longest gaps that have a signal.</summary>
    public IReadOnlyList<(string Caption, Strip Strip)> Examples { get; }

    public Trace TraceOf((double From, double To) row) => _traces[row];

    // What the analysis gave up on may be the very thing to see: a flat line can be asystole, and noise fibrillation.
    private IEnumerable<(string, Strip)> GapExamples() => Log.Timeline.Stretches
        .Where(gap => gap is { Condition: Condition.Flat or Condition.Noisy, Seconds: >= ShortestGapShownSeconds })
        .GroupBy(gap => gap.Condition)
        .SelectMany(gaps => gaps.OrderByDescending(gap => gap.Seconds).Take(GapsShownOfAKind))
        .OrderBy(gap => gap.From)
        .Select(gap => (
            $"Not analysed for {Words.Duration(gap.Seconds)}: {Words.Name(gap.Condition).ToLowerInvariant()}",
            StripPlan.Around(gap.From, Math.Min(gap.To, gap.From + GapShownSeconds), Log.Timeline)));

    private IEnumerable<(string, Strip)> RateExamples()
    {
        Strip At(double seconds) => StripPlan.Around(seconds, seconds, Log.Timeline);

        return Total.Rate is { Lowest: { } lowest, Highest: { } highest }
            ? [
                ($"Lowest heart rate, {lowest.Bpm:F0} bpm", At(lowest.Seconds)),
                ($"Highest heart rate, {highest.Bpm:F0} bpm", At(highest.Seconds)),
            ]
            : [("The middle of the recording", At((Log.Timeline.Start + Log.Timeline.End) / 2))];
    }
}
