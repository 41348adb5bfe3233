using Holter.Scoring;
using Holter.Signals;
using static Holter.Methods.Table;

namespace Holter.Methods;

internal sealed class TemplateReproduction : IReproduction
{
    private static readonly double[] TolerancesMs = [150, 25, 2.78];

    private static readonly double[] PublishedAdeMs =
    [
        2.21, 2.53, 10.8, 2.32, 16.75, 9.54, 5.3, 7.47, 14.95, 5.08, 5.78, 2.14, 1.93, 8.02, 1.12, 2.91,
        6.97, 3.15, 6, 2.26, 1.19, 1.82, 6.99, 17.64, 4.15, 2.47, 15.28, 5.27, 12.98, 24.96, 1.54, 7.34,
        2.24, 5.78, 4.6, 3.18, 8.09, 1.46, 1.82, 2.65, 1.81, 7.61, 5.69, 1.64, 1.55, 1.68, 16.33, 0.86,
    ];

    /// <summary>Each with the paper's Se, PPV, DER and ADE at each tolerance, where it has them.</summary>
    private static readonly (string Name, WholeRecordMethod Method, double[][]? Published)[] Detectors =
    [
        ("template", new TemplateMethod(), [[99.78, 99.78, 0.44, 8.35], [96.82, 96.82, 6.36, 3.17], [86.18, 86.18, 27.64, 1.86]]),
        ("pan-tompkins", new PanTompkinsMethod(),
            [[98.87, 99.14, 1.98, 21.65], [79.41, 79.63, 40.90, 13.37], [11.85, 11.88, 176.03, 2.42]]),
        ("template, windows 400 ms apart", new TemplateMethod(windowSpacingMs: 400), null),
        ("pan-tompkins, marked on the integral", new PanTompkinsMethod(marksIntegral: true), null),
    ];

    public IReadOnlyList<string> Names => ["template", "pan-tompkins"];

    public IEnumerable<Finding> Run(ReproductionRun run)
    {
        IReadOnlyList<string> paths = run.Records("mitdb");
        Result[][] results = run.Each("mitdb", paths, path =>
        {
            var record = MitdbRecord.Read(path);
            return Array.ConvertAll(Detectors, detector => Score(record, detector.Method));
        });
        yield return ByRecord("Table A1. The template method at 150 ms", results.Select(record => record[0]), PublishedAdeMs);
        yield return ByRecord("Table A2. Pan-Tompkins at 150 ms", results.Select(record => record[1]), null);
        yield return new Table(
            "Table 1. MIT-BIH Arrhythmia, flutter included, each record's group delay removed",
            ["Detector", "Tolerance ms", "Se %", "PPV %", "DER %", "ADE ms"],
            from detector in Detectors.Index()
            from tolerance in TolerancesMs.Index()
            let total = BeatScore.Sum(results.Select(record => record[detector.Index].Scores[tolerance.Index]))
            select (string[])
            [
                detector.Item.Name, $"{tolerance.Item}",
                .. Measures(total).Select((value, i) => Cell(value, 2, detector.Item.Published?[tolerance.Index][i])),
            ]);
        yield return new Note("""
            The last two detectors test two readings. Windows 400 ms apart, as the paper's text has them, lose fast beats that
            its tables find. Its Pan-Tompkins is NeuroKit's, which marks the integral; ours marks the filtered ECG.
            """);

        if (MitdbRecord.Find(paths, "209") is { } example)
        {
            (double, double) seconds = (0, 4);
            Signal band = TemplateMethod.Band(example.Signal);
            BeatRow[] beats = [.. new TemplateMethod().Analyse(example.Signal)];
            yield return new Figure("stages", Plots.New("Figures 3 to 5. Record 209", "s", "mV")
                .Trace("ECG, 1.5 lower", example.Signal.Map(value => value - 1.5), seconds)
                .Trace("5-35 Hz", band, seconds)
                .Trace("envelope, × 10", TemplateMethod.Envelope(band).Map(value => 10 * value), seconds)
                .Marks("R", band, seconds, beats.Select(beat => beat.TimeSeconds)));
            yield return new Figure("correlation", Plots.New("Figure 6. Record 209: correlation with the template", "s", "Cp")
                .Dots("beats", beats.Select(beat => (beat.TimeSeconds, beat.Score ?? 0)), size: 1));
        }
    }

    private static double[] Measures(BeatScore score) =>
    [
        score.Beats.Sensitivity,
        score.Beats.Ppv,
        100.0 * (score.Beats.FalsePositives + score.Beats.FalseNegatives) / score.Beats.ReferenceCount,
        score.RmsErrorMs,
    ];

    /// <summary>
    /// The group delay is the mean of annotated less detected times, in whole samples (the paper's equation 3).
    /// </summary>
    private static Result Score(MitdbRecord record, WholeRecordMethod method)
    {
        BeatRow[] beats = [.. method.Analyse(record.Signal)];
        double delaySeconds = record.Signal.Seconds(record.Signal.Samples(-record.Score(beats).MeanErrorMs));
        BeatRow[] aligned = [.. beats.Select(beat => beat with { TimeSeconds = beat.TimeSeconds + delaySeconds })];
        return new Result(
            record.Name, 1000 * delaySeconds, Array.ConvertAll(TolerancesMs, toleranceMs => record.Score(aligned, toleranceMs)));
    }

    private static Table ByRecord(string title, IEnumerable<Result> results, double[]? publishedAdeMs) => new(
        title,
        ["Record", "Delay ms", "Beats", "FP", "FN", "Se %", "PPV %", "DER %", "ADE ms"],
        from result in results
        let score = result.Scores[0]
        select (string[])
        [
            result.Name, Cell(result.DelayMs, 2), $"{score.Beats.ReferenceCount}", $"{score.Beats.FalsePositives}",
            $"{score.Beats.FalseNegatives}",
            .. Measures(score)[..^1].Select(value => Cell(value, 2)),
            Cell(score.RmsErrorMs, 2, publishedAdeMs is null ? null : MitdbRecord.Published(publishedAdeMs, result.Name)),
        ]);

    private sealed record Result(string Name, double DelayMs, BeatScore[] Scores);
}
