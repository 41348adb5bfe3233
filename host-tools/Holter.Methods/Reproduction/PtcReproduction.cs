using Holter.Scoring;
using Holter.Scoring.Waves;
using Holter.Signals;
using Holter.Training;
using OxyPlot;
using static Holter.Methods.Table;

namespace Holter.Methods;

/// <summary>Follows the paper's own splits of all LUDB, so nothing that it trains or tunes is kept.</summary>
internal sealed class PtcReproduction : IReproduction
{
    private const int PlottedRecords = 20;

    private static readonly double[] HighPassesHz = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6];

    public IReadOnlyList<string> Names => ["ptc"];

    public IEnumerable<Finding> Run(ReproductionRun run)
    {
        XGBoostLibrary.Require();
        ILookup<bool, LudbSubject> bySinus = LudbSubject.In(run.Options.Database("ludb")).ToLookup(subject => subject.IsSinus);
        LudbSubject[] sinus = [.. bySinus[true]];
        IReadOnlyList<string> ptbXl = run.Records("ptbxl");
        yield return new Note($"""
            {sinus.Length} sinus records, leads II, V5 and V6. As in the paper, a peak in LUDB's unannotated ends is false.
            """);
        if (!run.IsFull)
        {
            yield return new Note($"""
                Reduced: each classifier has the window and setting that the paper usually chose, and trains on every peak
                and one other sample in {ReproductionRun.Thinning},
                weighted to match. The grids of thresholds and times are whole.
                k-NN has no weights, so this favours its peaks, and it runs on {PtcSplits.ReducedNeighbourSplits} splits.
                {Setting.FullRun} runs everything.
                """);
        }

        LudbSubject[][] sides = LudbSubject.Split(sinus, run.Effort.Seed, 0.1);
        IEnumerable<Finding>[] parts =
            [PtcSplits.Run(run, sinus), Arrhythmias(run, sides, [.. bySinus[false]]), HighPassSweep(run, sides), PtbXl(ptbXl)];
        foreach (Finding finding in parts.SelectMany(part => part))
        {
            yield return finding;
        }
    }

    private static IEnumerable<Finding> Arrhythmias(ReproductionRun run, LudbSubject[][] sides, LudbSubject[] others)
    {
        run.Progress("arrhythmias");
        PtcModel model = Fit(sides, PtcSplits.Preprocess, run.Effort with { TriesEveryModel = false });
        model = model with { Rules = PtcPaper.ArrhythmiaRules };
        ILookup<string, (LabelledSignal, PtcBeat[])> found = others
            .SelectMany(subject => LudbSubject.Signals([subject], PtcSplits.Preprocess), (subject, lead) => (subject, lead))
            .ToLookup(each => each.subject.Rhythm, each => (each.lead, model.Detect(each.lead.Signal)));

        yield return new Table(
            $"Table 8. XGB with the paper's rules on the {others.Length} other records, within 20 ms",
            ["Peak", "Se", "PPV", "F1", "TP", "FP", "FN"],
            from mark in PtcModel.Marks
            let counts = PtcSplits.Count(mark, found.SelectMany(rhythm => rhythm))
            select (string[])
            [
                PtcSplits.Letter(mark),
                Cell(counts.Sensitivity / 100, 3, PtcPaper.Figure("Arrhythmia Se", mark)),
                Cell(counts.Ppv / 100, 3, PtcPaper.Figure("Arrhythmia PPV", mark)),
                Cell(counts.F1 / 100, 3, PtcPaper.Figure("Arrhythmia F1", mark)),
                $"{counts.TruePositives}", $"{counts.FalsePositives}", $"{counts.FalseNegatives}",
            ]);
        yield return new Table(
            "Tables 9 and 10. F1 by rhythm, in the paper's codes",
            ["Rhythm", "Leads", "P", "R", "T", "False P"],
            found.OrderBy(rhythm => rhythm.Key, StringComparer.Ordinal).Select(string[] (rhythm) =>
            [
                rhythm.Key, $"{rhythm.Count()}",
                .. PtcModel.Marks.Select(
                    mark => Cell(PtcSplits.Count(mark, rhythm).F1 / 100, 3, PtcPaper.Figure(rhythm.Key, mark))),
                $"{PtcSplits.Count(WaveMark.PPeak, rhythm).FalsePositives}",
            ]));
    }

    /// <summary>As in the paper, nine tenths train, and the tenth that tunes is also scored.</summary>
    private static IEnumerable<Finding> HighPassSweep(ReproductionRun run, LudbSubject[][] sides)
    {
        var results = run.Each("high-pass sweep", HighPassesHz, hz =>
        {
            Signal Preprocess(Signal signal) => PtcMethod.Preprocess(signal, Passband.Default with { HighPassHz = hz });

            PtcModel model = Fit(sides, Preprocess, run.Effort);
            (LabelledSignal, PtcBeat[])[] found =
                [.. LudbSubject.Signals(sides[0], Preprocess).Select(labelled => (labelled, model.Detect(labelled.Signal)))];
            return (Hz: hz, model.Rules, Counts: PtcModel.Marks.Select(mark => PtcSplits.Count(mark, found)).ToArray());
        });

        yield return new Table(
            "Figure 4 and Table 11. XGB by high-pass cut-off, on the tuning records (the paper prints no F1 for these)",
            ["Hz", "P F1", "R F1", "T F1", .. PtcPaper.RuleNames],
            results.Select(string[] (result) =>
            [
                $"{result.Hz}",
                .. result.Counts.Select(counts => Cell(counts.F1 / 100, 3)),
                .. PtcPaper.RuleValues(result.Rules).Select(value => $"{value}"),
            ]));

        (string Name, Func<MatchCounts, double> Of)[] measures =
            [("Se", c => c.Sensitivity), ("PPV", c => c.Ppv), ("F1", c => c.F1)];
        foreach ((string name, Func<MatchCounts, double> measure) in measures)
        {
            PlotModel plot = Plots.New($"Figure 4. {name} by high-pass cut-off", "Hz", name);
            foreach ((int i, WaveMark mark) in PtcModel.Marks.Index())
            {
                plot.Line(PtcSplits.Letter(mark), results.Select(result => (result.Hz, measure(result.Counts[i]) / 100)));
            }

            yield return new Figure($"high-pass-{name.ToLowerInvariant()}", plot, 560, 420);
        }
    }

    /// <summary>
    /// The shipped model on lead II, and again with the filters that the paper changes for its records 1 and 8.
    /// </summary>
    private static IEnumerable<Finding> PtbXl(IReadOnlyList<string> paths) =>
        from record in paths.Take(PlottedRecords).Index()
        from band in record.Index switch
        {
            0 => [Passband.Default, Passband.Default with { LowPassHz = 16 }],
            7 => [Passband.Default, Passband.Default with { HighPassHz = 0.3 }],
            _ => new[] { Passband.Default },
        }
        let name = Path.GetFileName(record.Item)
        let signal = PtcMethod.Preprocess(Signal.Read(record.Item, "II"), band)
        select new Figure(
            $"ptbxl-{name}-{band.HighPassHz}-{band.LowPassHz}",
            Plots.Waves($"Figures 5 to 8. PTB-XL {name}, {band.HighPassHz}-{band.LowPassHz} Hz", "SD", signal,
                [.. PtcMethod.BeatsOf(signal)]));

    private static PtcModel Fit(LudbSubject[][] sides, Func<Signal, Signal> preprocess, Effort effort) =>
        PtcModel.Fit(
            ClassifierKind.XGBoost, LudbSubject.Signals(sides[1], preprocess), LudbSubject.Signals(sides[0], preprocess), effort);
}
