using Holter.Datasets.Download;
using Holter.Formats.Wfdb;
using Holter.Scoring.Waves;
using Holter.Signals;
using static Holter.Methods.Table;

namespace Holter.Methods;

internal sealed class ProminenceReproduction : IReproduction
{
    private const double ReachSeconds = WaveScore.StandardToleranceMs / 1000;

    // The paper's F1, mean error and SD for each mark, from P onset to T offset.
    private static readonly double[][] PublishedFirstLead =
    [
        [99.75, 10.6, 11.6], [99.82, 2.6, 5.8], [99.82, 6.8, 9.0], [99.81, 5.8, 6.2], [99.81, 1.6, 2.0],
        [99.81, -9.2, 7.2], [98.30, 5.6, 16.6], [98.33, 2.6, 8.6], [98.54, 14.2, 16.0],
    ];

    private static readonly double[][] PublishedAllLeads =
    [
        [99.58, 1.2, 4.8], [99.54, 0.6, 3.8], [99.56, 0.6, 4.0], [99.92, -0.2, 2.0], [99.97, -0.2, 1.8],
        [99.94, -6.0, 4.0], [99.19, 0.6, 6.6], [99.15, 0.2, 4.0], [99.22, 2.4, 7.6],
    ];

    public IReadOnlyList<string> Names => ["prominence"];

    public IEnumerable<Finding> Run(ReproductionRun run)
    {
        var method = new ProminenceMethod();
        LudbRecord[] records = [.. run.Records("ludb").Select(path => new LudbRecord(WfdbHeader.Read(path)))];
        var results = run.Each("ludb, 12 leads", records, record =>
        {
            ReferenceWaves[] references = [.. record.Header.Leads.Select(record.Waves)];
            IReadOnlyList<BeatRow>[] found = [.. record.Header.Leads.Select(lead => record.Detect(method, lead))];
            return (
                First: new Lead(references[0], found[0]),
                NarrowP: new Lead(references[0], record.Detect(new ProminenceMethod(pReachMs: 120), record.Header.Leads[0])),
                Corrected: references.Select((reference, lead) => new Lead(reference, LeadConsensus.For(lead, found))).ToArray());
        });

        WaveMark[] marks = Enum.GetValues<WaveMark>();
        yield return Summary(
            "Table II. LUDB, the first lead alone",
            marks, [.. results.Select(result => new[] { result.First })], PublishedFirstLead);
        yield return Summary(
            "Table II. LUDB, 12 leads corrected by each other",
            marks, [.. results.Select(result => result.Corrected)], PublishedAllLeads);
        yield return Summary(
            "The first lead with the P window of the paper's Table I (120 ms, where its text says 300)",
            marks[..3], [.. results.Select(result => new[] { result.NarrowP })], PublishedFirstLead);
        yield return new Note("""
            Matched within 150 ms. A mark counts only between the lead's first and last annotation of its kind, so a record
            without P waves has no false P. An error is to the nearest annotation in any lead that is used, and SD is the mean
            of the records' own. The last two columns drop these leniencies. The paper's QT Database rows are not rebuilt.
            """);

        if (Array.Find(records, record => record.Name == "7") is { } example)
        {
            var signal = Signal.Read(example.Header.RecordPath, "0");
            BeatRow[] beats = [.. method.Analyse(signal)];
            yield return new Figure(
                "inverted-t", Plots.Waves("Figure 4. LUDB record 7, lead I", "mV", ProminenceMethod.Clean(signal), beats));
        }
    }

    private static Table Summary(string title, WaveMark[] marks, Lead[][] records, double[][] published) => new(
        title,
        ["Mark", "F1 %", "Mean ms", "SD ms", "F1 %, every false mark", "SD ms, own lead"],
        marks.Select(string[] (mark) =>
        {
            MarkScore[] own = [.. records.Select(leads => Sum(leads.Select(lead => lead.Score(mark))))];
            MarkScore[] nearest = [.. records.Select(leads => Nearest(leads, mark))];
            double[] paper = published[(int)mark];
            return
            [
                $"{mark}", Cell(Sum(own).Counts.F1, 2, paper[0]), Cell(Sum(nearest).MeanErrorMs, 1, paper[1]),
                Cell(MeanSd(nearest), 1, paper[2]),
                Cell(Sum(records.SelectMany(leads => leads).Select(lead => lead.Strict[mark])).Counts.F1, 2),
                Cell(MeanSd(own), 1),
            ];
        }));

    private static MarkScore Sum(IEnumerable<MarkScore> scores) => scores.Aggregate(default(MarkScore), (a, b) => a + b);

    private static double MeanSd(IEnumerable<MarkScore> records) =>
        records.Where(score => score.Counts.TruePositives > 1).Select(score => score.SdErrorMs)
            .DefaultIfEmpty(double.NaN).Average();

    /// <summary>The paper's error, "pooled over all leads": each mark against the nearest annotation in any lead.</summary>
    private static MarkScore Nearest(Lead[] leads, WaveMark mark)
    {
        double[] annotated = [.. leads.SelectMany(lead => lead.Reference.SecondsOf(mark))];
        return Sum(leads.SelectMany(lead => lead.Found(mark)).Distinct().Select(seconds =>
            MarkScore.Of(annotated.OrderBy(time => Math.Abs(time - seconds)).Take(1), [seconds], WaveScore.StandardToleranceMs)));
    }

    private sealed record Lead(ReferenceWaves Reference, IReadOnlyList<BeatRow> Beats)
    {
        public WaveScore Strict { get; } = WaveScore.Of(Reference, Beats);

        public IEnumerable<double> Found(WaveMark mark)
        {
            double[] annotated = [.. Reference.SecondsOf(mark)];
            return Beats.Select(beat => WaveScore.SecondsOf(mark, beat)).OfType<double>()
                .Where(seconds => annotated.Length > 0 && seconds >= annotated[0] - ReachSeconds
                    && seconds <= annotated[^1] + ReachSeconds);
        }

        public MarkScore Score(WaveMark mark) =>
            MarkScore.Of(Reference.SecondsOf(mark), Found(mark), WaveScore.StandardToleranceMs);
    }
}
