using Holter.Scoring;
using Holter.Scoring.Waves;
using MathNet.Numerics.Statistics;
using OxyPlot;
using static Holter.Methods.Table;

namespace Holter.Methods;

/// <summary>The PTC paper's main experiment: each classifier on ten subject-wise splits of LUDB's sinus records.</summary>
internal static class PtcSplits
{
    public const int ReducedNeighbourSplits = 2;

    private const int Splits = 10;

    private static readonly double[] TolerancesMs = [20, 10, 30];

    /// <summary>Before it turns to other databases, the paper only low-passes.</summary>
    public static Signal Preprocess(Signal signal) => signal.LowPass(Passband.Default.LowPassHz);

    public static MatchCounts Count(
        WaveMark mark, IEnumerable<(LabelledSignal Labelled, PtcBeat[] Beats)> signals, double toleranceMs = 20) =>
        GridSearch.Sum(signals.Select(signal => signal.Labelled.Count(mark, PtcModel.PeaksOf(mark, signal.Beats), toleranceMs)));

    public static string Letter(WaveMark mark) => mark.ToString()[..1];

    public static IEnumerable<Finding> Run(ReproductionRun run, LudbSubject[] sinus)
    {
        (ClassifierKind Kind, int Split)[] jobs =
        [
            .. from kind in ClassifierKind.All
               let isReduced = !run.IsFull && kind == ClassifierKind.NearestNeighbour
               from split in Enumerable.Range(0, isReduced ? ReducedNeighbourSplits : Splits)
               select (kind, split),
        ];
        Effort EffortOf(int split) => run.Effort with { Seed = run.Effort.Seed + split };

        ILookup<string, Trial> trials = run.Each("classifiers and splits", jobs, job => Try(job.Kind, sinus, EffortOf(job.Split)))
            .ToLookup(trial => trial.Classifier);

        yield return new Table(
            "Table 2. Each sample scored alone, before the constraints: mean over the splits",
            ["Classifier", .. PtcModel.Marks.SelectMany(mark => new[] { $"{Letter(mark)} AUC", $"{Letter(mark)} AP" })],
            trials.Select(string[] (kind) =>
            [
                kind.Key,
                .. PtcModel.Marks.SelectMany(mark => new[]
                {
                    Cell(kind.Average(trial => trial.Rankings[mark].Auc), 3, PtcPaper.Figure($"{kind.Key} AUC", mark)),
                    Cell(
                        kind.Average(trial => trial.Rankings[mark].AveragePrecision), 3, PtcPaper.Figure($"{kind.Key} AP", mark)),
                }),
            ]));
        foreach (double toleranceMs in TolerancesMs)
        {
            yield return Detection(trials, toleranceMs);
        }

        yield return Rules(trials);
        foreach (WaveMark mark in PtcModel.Marks)
        {
            string letter = Letter(mark);
            PlotModel roc = Plots.New($"Figure 2. ROC of {letter}, first split", "false positive rate", "true positive rate");
            PlotModel precision = Plots.New($"Figure 3. Precision and recall of {letter}, first split", "recall", "precision");
            foreach (IGrouping<string, Trial> kind in trials)
            {
                roc.Line(kind.Key, kind.First().Rankings[mark].Roc);
                precision.Line(kind.Key, kind.First().Rankings[mark].PrecisionRecall);
            }

            yield return new Figure($"roc-{letter.ToLowerInvariant()}", roc, 560, 480);
            yield return new Figure($"pr-{letter.ToLowerInvariant()}", precision, 560, 480);
        }
    }

    private static Trial Try(ClassifierKind kind, LudbSubject[] sinus, Effort effort)
    {
        LabelledSignal[][] sides =
            [.. LudbSubject.Split(sinus, effort.Seed, 0.1, 0.1).Select(side => LudbSubject.Signals(side, Preprocess))];
        (LabelledSignal[] test, LabelledSignal[] tuning, LabelledSignal[] training) = (sides[0], sides[1], sides[2]);
        var model = PtcModel.Fit(kind, training, tuning, effort);
        Ranking RankingOf(WaveMark mark) => Ranking.Of(
            [.. test.SelectMany(labelled => model.Scores(mark, labelled.Signal))],
            [.. test.SelectMany(labelled => labelled.Flags(mark))]);

        return new Trial(
            kind.Name,
            model.Rules,
            string.Join(" ", PtcModel.Marks.Select(mark => model.SettingNames[mark])),
            PtcModel.Marks.ToDictionary(mark => mark, RankingOf),
            [.. test.Select(labelled => (labelled, model.Detect(labelled.Signal)))]);
    }

    private static Table Detection(ILookup<string, Trial> trials, double toleranceMs) => new(
        $"Tables 3 and 4. With the constraints, within {toleranceMs} ms: mean±SD over the splits",
        ["Peak", "Classifier", "Se", "PPV", "F1", "TP", "FP", "FN"],
        from mark in PtcModel.Marks
        from kind in trials
        let counts = kind.Select(trial => Count(mark, trial.Test, toleranceMs)).ToArray()
        select (string[])
        [
            Letter(mark), kind.Key,
            Spread(counts.Select(each => each.Sensitivity / 100), 3, PtcPaper.Figure($"{kind.Key} Se {toleranceMs}", mark)),
            Spread(counts.Select(each => each.Ppv / 100), 3, PtcPaper.Figure($"{kind.Key} PPV {toleranceMs}", mark)),
            Spread(counts.Select(each => each.F1 / 100), 3, PtcPaper.Figure($"{kind.Key} F1 {toleranceMs}", mark)),
            Cell(counts.Average(each => each.TruePositives), 0),
            Cell(counts.Average(each => each.FalsePositives), 0),
            Cell(counts.Average(each => each.FalseNegatives), 0),
        ]);

    private static Table Rules(ILookup<string, Trial> trials) => new(
        "Tables 5 to 7. The median choice of the grid search (times in ms), and its commonest settings for P, R and T",
        ["Classifier", .. PtcPaper.RuleNames, "Settings"],
        trials.Select(string[] (kind) =>
        [
            kind.Key,
            .. PtcPaper.RuleNames.Select((name, rule) => Cell(
                kind.Select(trial => PtcPaper.RuleValues(trial.Rules)[rule]).Median(), name[0] == 'θ' ? 2 : 0,
                PtcPaper.Median(kind.Key, rule))),
            kind.CountBy(trial => trial.Settings).MaxBy(pair => pair.Value).Key,
        ]));

    private sealed record Trial(
        string Classifier, PtcRules Rules, string Settings, Dictionary<WaveMark, Ranking> Rankings,
        (LabelledSignal Labelled, PtcBeat[] Beats)[] Test);
}
