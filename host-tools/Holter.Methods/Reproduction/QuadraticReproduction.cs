using Holter.Scoring;
using Holter.Signals;
using MathNet.Numerics;
using OxyPlot;
using static Holter.Methods.Table;

namespace Holter.Methods;

internal sealed class QuadraticReproduction : IReproduction
{
    private const int PlottedPasses = 150;

    private static readonly double[] PublishedF1 =
    [
        100, 99.89, 100, 100, 98.97, 99.17, 100, 99.97, 98.43, 100, 99.9, 100, 100, 99.97, 100, 99.66,
        100, 100, 100, 100, 100, 100, 100, 100, 98.91, 99.71, 99.23, 99.98, 96.39, 99.66, 100, 99.81,
        100, 100, 100, 100, 99.96, 100, 100, 99.93, 100, 100, 99.48, 100, 100, 100, 99.97, 99.98,
    ];

    public IReadOnlyList<string> Names => ["quadratic"];

    public IEnumerable<Finding> Run(ReproductionRun run)
    {
        IReadOnlyList<string> paths = run.Records("mitdb");
        Result[] results = run.Each("mitdb", paths, path => Score(MitdbRecord.Read(path)));
        yield return new Table(
            "Table 1. MIT-BIH Arrhythmia at 150 ms, flutter included, in percent",
            ["Record", "Passes", "Suspicious RR", "PPV", "Se", "F1", "F1, best threshold"],
            [
                .. results.Select(string[] (result) =>
                [
                    result.Name, $"{result.Passes}", $"{result.Suspicious}", Cell(result.Counts.Ppv, 2),
                    Cell(result.Counts.Sensitivity, 2),
                    Cell(result.Counts.F1, 2, MitdbRecord.Published(PublishedF1, result.Name)), Cell(result.BestF1, 2),
                ]),
                [
                    "Mean", Cell(results.Average(result => result.Passes), 0), "",
                    Cell(results.Average(result => result.Counts.Ppv), 2, 99.66),
                    Cell(results.Average(result => result.Counts.Sensitivity), 2, 99.89),
                    Cell(results.Average(result => result.Counts.F1), 2, 99.77),
                    Cell(results.Average(result => result.BestF1), 2),
                ],
            ]);
        yield return new Note("""
            The paper tailors the threshold to each patient and does not say how. Ours is found without the annotations.
            The last column picks each record's with them, which no detector could.
            """);

        if (MitdbRecord.Find(paths, "100") is { } clean && MitdbRecord.Find(paths, "104") is { } noisy)
        {
            yield return new Figure("zeta", Plots.New("Figure 5. ζ by passes, as a share of its first value", "passes", "ζ")
                .Line("record 100", Zetas(clean.Signal)).Line("record 104, noisy", Zetas(noisy.Signal)));
            yield return new Figure("smoothing", Smoothing(noisy.Signal));
        }

        if (MitdbRecord.Find(paths, "207") is { } flutter)
        {
            (double, double) seconds = (34, 58);
            ILookup<bool?, double> beats =
                new QuadraticMethod().Analyse(flutter.Signal).ToLookup(beat => beat.IsGood, beat => beat.TimeSeconds);
            yield return new Figure("suspicious", Plots.New("Figure 7. Record 207 goes into ventricular flutter", "s", "mV")
                .Trace("ECG", flutter.Signal, seconds)
                .Marks("after a suspicious RR", flutter.Signal, seconds, beats[false])
                .Marks("other R peaks", flutter.Signal, seconds, beats[true]));
        }
    }

    private static Result Score(MitdbRecord record)
    {
        Signal signal = record.Signal;
        BeatRow[] beats = [.. new QuadraticMethod().Analyse(signal)];
        (Signal smoothed, int passes) = QuadraticSmoothing.UntilSettled(signal);
        Signal falls = QuadraticMethod.SquaredFalls(smoothed);
        int[] steepest = QuadraticMethod.SteepestFalls(falls);
        double threshold = QuadraticMethod.Threshold(falls);
        double bestF1 = Generate.LogSpaced(21, -1, 1).Max(factor =>
            record.Score(QuadraticMethod.RPeaks(signal, falls, steepest, factor * threshold)
                .Select(peak => new BeatRow(signal.Seconds(peak)))).Beats.F1);
        return new Result(record.Name, passes, beats.Count(beat => beat.IsGood == false), record.Score(beats).Beats, bestF1);
    }

    private static IEnumerable<(double Passes, double Zeta)> Zetas(Signal signal)
    {
        double[] values = [.. signal.Values];
        double first = QuadraticSmoothing.Zeta(values);
        for (int passes = 0; passes <= PlottedPasses; passes++)
        {
            yield return (passes, QuadraticSmoothing.Zeta(values) / first);
            QuadraticSmoothing.Pass(values);
        }
    }

    private static PlotModel Smoothing(Signal signal)
    {
        var noisiest = new Signal(signal.Values.Chunk(signal.Samples(6000)).MaxBy(QuadraticSmoothing.Zeta)!, signal.RateHz);
        PlotModel plot = Plots.New("Figure 6. The noisiest of record 104, smoothed", "s", "mV, each trace 2 below the last");
        foreach ((int row, int passes) in ((int[])[0, 3, 100, 1000]).Index())
        {
            Signal shifted = noisiest.Map(value => value - (2 * row));
            for (int pass = 0; pass < passes; pass++)
            {
                QuadraticSmoothing.Pass(shifted.Values);
            }

            plot.Trace($"{passes} passes", shifted, (0, 6));
        }

        return plot;
    }

    private sealed record Result(string Name, int Passes, int Suspicious, MatchCounts Counts, double BestF1);
}
