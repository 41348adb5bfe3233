using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Scoring.Waves;
using Holter.Signals;
using Holter.Training;
using static Holter.Methods.Table;

namespace Holter.Methods;

internal sealed class CrossFrequencyReproduction : IReproduction
{
    private const int Folds = 6;
    private const WaveMark R = WaveMark.RPeak;

    /// <summary>Each window with the paper's Se, PPV and F1.</summary>
    private static readonly (double Ms, double[] Published)[] Windows =
        [(16, [0.941, 0.951, 0.946]), (32, [0.925, 0.946, 0.935]), (48, [0.938, 0.958, 0.948])];

    /// <summary>The paper's gain in percent and count of splits, in the order of the features.</summary>
    private static readonly (double Gain, double Splits)[] PublishedImportance =
    [
        (0.7, 373), (13.3, 312), (1.8, 302), (0.5, 339), (1.8, 602), (0.3, 397),
        (1.2, 438), (8.9, 500), (0.8, 243), (72.3, 389), (0.4, 496),
    ];

    /// <summary>The filters of its Table 7, and then those of its supplement.</summary>
    private static readonly Passband[] MainBands = [Passband.Default, new(0.1, 10), new(0.4, 40)];
    private static readonly Passband[] MoreBands = [new(0.1, 20), new(0.1, 30), new(0.05, 40), new(0.2, 40), new(0.3, 40)];

    public IReadOnlyList<string> Names => ["cross-frequency"];

    public IEnumerable<Finding> Run(ReproductionRun run)
    {
        XGBoostLibrary.Require();
        TestSet[] sets = TestSets(run);
        LabelledSignal[][] records = CrossFrequencyMethod.TrainingRecords(run.Options);
        yield return new Note($"""
            {records.Length} records of svdb and nsrdb stand in for the paper's 18 days of nsrdb. Tables 5 to 8 are of the shipped
            model, which 'holter model train cross-frequency' rebuilds. Matched within 20 ms. A detection in ventricular
            flutter or in LUDB's unannotated ends is false.
            """);
        if (!run.IsFull)
        {
            yield return new Note($"""
                Reduced: the folds use the paper's winning XGBoost setting, and train on every peak and one other sample in
                {ReproductionRun.Thinning}. The filters of the paper's supplement are left out. {Setting.FullRun} runs everything.
                """);
        }

        yield return CrossValidation(run, records);
        yield return Importance();

        Passband[] bands = run.IsFull ? [.. MainBands, .. MoreBands] : MainBands;
        var outcomes = sets.Select(set => (Set: set, Records: run.Each(set.Name, set.Records, read =>
        {
            LabelledSignal raw = read();
            return bands.SelectMany(band => Outcomes(raw with { Signal = band.Apply(raw.Signal) })).ToArray();
        }))).ToArray();

        // A record's outcomes are by filter, each without and then with the snap.
        yield return new Table(
            "Table 7. Without resampling: mean±SD over the records",
            ["Database", "Records", "Hz", "Snap", "Se", "PPV", "F1", "Gross F1"],
            from set in outcomes
            from i in Enumerable.Range(0, 2 * bands.Length)
            let counts = set.Records.Select(record => record[i].Counts).ToArray()
            select (string[])
            [
                set.Set.Name, $"{counts.Length}", $"{bands[i / 2].HighPassHz}-{bands[i / 2].LowPassHz}",
                i % 2 == 0 ? "off" : "on",
                .. Spreads(counts, [null, null, i < set.Set.PublishedF1.Length ? set.Set.PublishedF1[i] : null]),
                Cell(GridSearch.Sum(counts).F1 / 100, 3),
            ]);
        yield return new Table(
            "Table 8. Detected less annotated time, in ms",
            ["Database", "Snap", "Matches", "Mean±SD"],
            from set in outcomes
            from i in Enumerable.Range(0, 2)
            let errors = set.Records.SelectMany(record => record[i].ErrorsMs).ToArray()
            let spread = $"{Spread(errors, 1)} [{set.Set.PublishedErrors[i]}]"
            select new[] { set.Set.Name, i == 0 ? "off" : "on", $"{errors.Length}", spread });

        foreach (TestSet set in sets.Where(set => set.Records.Length > 0))
        {
            yield return Example(set.Name, set.Records[0]());
        }
    }

    private static TestSet[] TestSets(ReproductionRun run)
    {
        static Func<LabelledSignal> Annotated(string path) => () => LabelledSignal.WithRPeaks(
            Signal.Read(path, "MLII"), ReferenceBeats.Read(path).Beats.Select(beat => (int)beat.Sample));

        static Func<LabelledSignal> Silver(string path) => () =>
        {
            var signal = Signal.Read(path, "ii");
            return LabelledSignal.WithRPeaks(signal, SilverStandard.Of(signal));
        };

        IEnumerable<string> mitdb = run.Records("mitdb").Where(path => WfdbHeader.Read(path).Leads.Contains("MLII"));
        ILookup<bool, Func<LabelledSignal>> ludb = LudbSubject.In(run.Options.Database("ludb"))
            .ToLookup(subject => subject.IsSinus, Func<LabelledSignal> (subject) => () => subject.Leads[0]);
        IEnumerable<Func<LabelledSignal>> ptb = run.Records("ptbdb").Select(Silver);
        return
        [
            new("mitdb", [.. mitdb.Select(Annotated)], [0.615, 0.878, 0.032, 0.405, 0.616, 0.885], ["-14.5±7.0", "-1.3±4.4"]),
            new("ludb-sinus", [.. ludb[true]], [0.755, 0.820, 0.136, 0.400, 0.782, 0.848], ["-13.1±6.1", "1.4±2.5"]),
            new("ludb-arrhythmia", [.. ludb[false]], [0.705, 0.808, 0.082, 0.330, 0.730, 0.837], ["-13.0±7.0", "1.4±3.4"]),
            new("ptbdb", [.. ptb], [0.876, 0.935, 0.207, 0.379, 0.899, 0.953], ["-13.9±7.3", "-0.6±3.0"]),
        ];
    }

    /// <summary>Each fold tests on a sixth of the records and validates on the next sixth.</summary>
    private static Table CrossValidation(ReproductionRun run, LabelledSignal[][] records) => new(
        "Table 3. Six folds at 128 Hz, without the snap: mean±SD over the folds",
        ["Window ms", "Se", "PPV", "F1"],
        [.. Windows.Select(string[] (window) =>
        {
            MatchCounts[] folds = run.Each($"folds with a window of {window.Ms} ms", [.. Enumerable.Range(0, Folds)], fold =>
            {
                LabelledSignal[] Parts(Func<int, bool> isWanted) =>
                    [.. records.Where((_, i) => isWanted((i + fold) % Folds)).SelectMany(record => record)];

                var model = CrossFrequencyModel.Fit(Parts(part => part > 1), Parts(part => part == 1), window.Ms, run.Effort);
                return GridSearch.Sum(Parts(part => part == 0)
                    .Select(test => test.Count(R, model.Detect(test.Signal).Select(found => found.Peak))));
            });
            return [$"{window.Ms}", .. Spreads(folds, [.. window.Published])];
        })]);

    private static Table Importance()
    {
        (double GainShare, int Splits)[] importance = ((BoostedTrees)CrossFrequencyMethod.Shipped.Classifier).Model.Importance();
        RPeakRule rule = CrossFrequencyMethod.Shipped.Rules.R;
        return new Table(
            $"Tables 5 and 6. Feature importance. θ_R {Cell(rule.Threshold, 2, 0.9)}, ref_R {Cell(rule.RefractoryMs, 0, 80)} ms",
            ["Feature", "Gain %", "Splits"],
            importance.Index().OrderByDescending(feature => feature.Item.GainShare).Select(string[] (feature) =>
            [
                MorphologyFeatures.Names[feature.Index],
                Cell(100 * feature.Item.GainShare, 1, PublishedImportance[feature.Index].Gain),
                Cell(feature.Item.Splits, 0, PublishedImportance[feature.Index].Splits),
            ]));
    }

    private static string[] Spreads(MatchCounts[] counts, double?[] published) =>
    [
        Spread(counts.Select(each => each.Sensitivity / 100), 3, published[0]),
        Spread(counts.Select(each => each.Ppv / 100), 3, published[1]),
        Spread(counts.Select(each => each.F1 / 100), 3, published[2]),
    ];

    private static int[][] PeaksWithoutAndWithSnap(Signal signal)
    {
        int[] peaks = [.. CrossFrequencyMethod.Shipped.Detect(signal).Select(found => found.Peak)];
        return [peaks, [.. peaks.Select(peak => CrossFrequencyModel.Snap(signal, peak)).Distinct()]];
    }

    private static IEnumerable<(MatchCounts Counts, double[] ErrorsMs)> Outcomes(LabelledSignal labelled) =>
        PeaksWithoutAndWithSnap(labelled.Signal)
            .Select(peaks => (labelled.Count(R, peaks), labelled.ErrorsMs(R, peaks).ToArray()));

    private static Figure Example(string name, LabelledSignal raw)
    {
        (double, double) seconds = (1, 4);
        Signal signal = Passband.Default.Apply(raw.Signal);
        int[][] peaks = PeaksWithoutAndWithSnap(signal);
        string title = $"Figures 4 to 8. The first record of {name}, at {signal.RateHz} Hz";
        return new Figure($"snap-{name}", Plots.New(title, "s", "SD")
            .Trace("ECG", signal, seconds)
            .Marks("reference, 0.5 higher", signal.Map(value => value + 0.5), seconds, raw.PeaksOf[R].Select(signal.Seconds))
            .Marks("without the snap", signal, seconds, peaks[0].Select(signal.Seconds))
            .Marks("with the snap", signal, seconds, peaks[1].Select(signal.Seconds)));
    }

    /// <summary>Records that are read when they are needed, and the paper's figures in the order of our rows.</summary>
    private sealed record TestSet(string Name, Func<LabelledSignal>[] Records, double[] PublishedF1, string[] PublishedErrors);
}
