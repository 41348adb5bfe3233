using Holter.Reports.Page;
using Holter.Reports.Rhythm;
using Holter.Reports.Waveform;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports;

/// <summary>Everything that a report says, before it is laid out.</summary>
internal sealed class Report
{
    private const double HourSeconds = 3600;

    private readonly Dictionary<(double From, double To), Trace> _traces = [];

    /// <summary>Reads the waveform, if there is one, a second time: only now is it known which pieces are wanted.</summary>
    /// <param name="mostStripRows">Null gives as many as suit a short report.</param>
    public Report(ReportInput input, int? mostStripRows = null)
    {
        Input = input;
        Clock = new ReportClock(input.Info);
        Sinus = new SinusIntervals(Log);
        Total = new SpanSummary(Log, Sinus, Log.Span);
        (double start, double end) = Log.Span;
        double[] edges = [.. Clock.Ticks(start, end, HourSeconds).Union([start, end]).Order()];
        Hours = [.. edges.Zip(edges.Skip(1), (from, to) => new SpanSummary(Log, Sinus, new Stretch(from, to)))];
        Findings = new Findings(Sinus, Total.Rate);

        // A report always shows what the signal looked like.
        double middle = (start + end) / 2;
        FindingGroup sample = new("The middle of the recording", [new(new Stretch(middle, middle), "")]);
        List<Strip> strips = HasWaveform ? StripPlan.For(Findings.All.DefaultIfEmpty(sample), Log.Span, mostStripRows) : [];

        IReadOnlyList<BeatRow> members = MedianBeat.Members(Log);
        if (input.OpenWaveform is { } open)
        {
            var rows = strips.SelectMany(strip => strip.Rows).Select(row => (row.StartSeconds, row.EndSeconds));
            List<(double, double)> spans = [.. rows.Union(members.Select(MedianBeat.SpanOf))];
            using IRecording recording = open();
            _traces = spans.Zip(TraceCutter.Cut(recording, spans)).ToDictionary();
        }

        MedianBeat = MedianBeat.Of(members, HasWaveform ? [.. members.Select(member => _traces[MedianBeat.SpanOf(member)])] : []);
        while (mostStripRows is null && strips is [.., { IsRequired: false }] && StripSection.IsTooLong(this, strips))
        {
            strips.RemoveAt(strips.Count - 1);
        }

        Strips = strips;
    }

    public ReportInput Input { get; }

    public RhythmLog Log => Input.Log;

    public bool HasWaveform => Input.OpenWaveform is not null;

    public ReportClock Clock { get; }

    public SinusIntervals Sinus { get; }

    public SpanSummary Total { get; }

    public IReadOnlyList<SpanSummary> Hours { get; }

    public Findings Findings { get; }

    public MedianBeat? MedianBeat { get; }

    /// <summary>In order of importance.</summary>
    public IReadOnlyList<Strip> Strips { get; }

    public CorrectedEvent? Corrections => Log.Review.OfType<CorrectedEvent>().FirstOrDefault();

    public IReadOnlyList<string> NotLookedFor =>
    [
        .. EpisodeOrder.Kinds.Where(kind => !Log.CouldShow(kind)).Select(kind => EpisodeWords.Name(kind).ToLowerInvariant()),
        .. Log.Run.HasLabels ? [] : new[] { "ectopic beats" },
        "heart block as such", "bundle-branch block", "pre-excitation", "ST changes and ischaemia", "pacemaker function",
    ];

    public Trace TraceOf(Stretch row) => _traces[(row.StartSeconds, row.EndSeconds)];

    /// <summary>The unreadable time by cause, without the causes that took none.</summary>
    public IEnumerable<(string Cause, double Seconds)> UnreadableCauses()
    {
        Stretches unreadable = Log.TimeOf(EpisodeKind.Unreadable), explained = new();
        foreach ((string cause, Stretches time) in Log.Losses.Append(("noise or other", unreadable)))
        {
            double before = explained.Seconds;
            explained = explained.Or(unreadable.Within(time));
            if (explained.Seconds - before >= 0.05)
            {
                yield return (cause, explained.Seconds - before);
            }
        }
    }
}
