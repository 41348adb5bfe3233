using Holter.Scoring.Waves;

namespace Holter.Methods;

internal sealed record PtcRules(int WindowSamples, RPeakRule R, WaveRule P, WaveRule T);

/// <summary>A beat's peaks, as samples.</summary>
internal sealed record PtcBeat(int R, double Score, int? P, int? T);

/// <summary>A classifier for each of P, R and T, and the rules that turn their scores into peaks.</summary>
internal sealed record PtcModel(IReadOnlyDictionary<WaveMark, ISampleClassifier> Classifiers, PtcRules Rules)
{
    public static IReadOnlyList<WaveMark> Marks { get; } = [WaveMark.PPeak, WaveMark.RPeak, WaveMark.TPeak];

    /// <summary>The setting that each classifier was trained with, where the model was fitted in this run.</summary>
    public IReadOnlyDictionary<WaveMark, string> SettingNames { get; private init; } = new Dictionary<WaveMark, string>();

    /// <summary>The paper's search: the window and the R rule first, then P and T around the R peaks that those give.</summary>
    public static PtcModel Fit(
        ClassifierKind kind, IReadOnlyList<LabelledSignal> training, IReadOnlyList<LabelledSignal> tuning, Effort effort)
    {
        int[] windows = effort.TriesEveryModel ? [7, 9, 11, 13, 15] : [kind.UsualWindowSamples];
        var r = windows.Select(window =>
        {
            var fitted = GridSearch.Classifier(kind, training, tuning, WaveMark.RPeak, window / 2, effort);
            double[][] scores =
                [.. tuning.Select(labelled => new MorphologyFeatures(labelled.Signal, window / 2).Scores(fitted.Classifier))];
            return (Window: window, Fitted: fitted, Scores: scores, Best: GridSearch.RPeaks(tuning, scores));
        }).MaxBy(result => result.Best.F1);

        int[][] rPeaks = [.. tuning.Select((labelled, i) => r.Best.Rule.Select(labelled.Signal, r.Scores[i]))];
        var fitted = Marks.ToDictionary(mark => mark, mark => mark == WaveMark.RPeak
            ? r.Fitted
            : GridSearch.Classifier(kind, training, tuning, mark, r.Window / 2, effort));
        WaveRule RuleOf(WaveMark mark) => GridSearch.Wave(
            mark, tuning, [.. tuning.Select(labelled => WaveScores(fitted[mark].Classifier, labelled.Signal, r.Window))], rPeaks);

        var rules = new PtcRules(r.Window, r.Best.Rule, RuleOf(WaveMark.PPeak), RuleOf(WaveMark.TPeak));
        return new PtcModel(Marks.ToDictionary(mark => mark, mark => fitted[mark].Classifier), rules)
        {
            SettingNames = Marks.ToDictionary(mark => mark, mark => fitted[mark].Setting.Name),
        };
    }

    /// <summary>One kind of peak, in time order.</summary>
    public static int[] PeaksOf(WaveMark mark, IEnumerable<PtcBeat> beats) =>
        [.. beats.Select(beat => mark switch { WaveMark.PPeak => beat.P, WaveMark.TPeak => beat.T, _ => beat.R }).OfType<int>()
            .Distinct().Order()];

    /// <summary>The score of every sample, before any constraint.</summary>
    public double[] Scores(WaveMark mark, Signal signal) =>
        new MorphologyFeatures(signal, Rules.WindowSamples / 2).Scores(Classifiers[mark]);

    public PtcBeat[] Detect(Signal signal)
    {
        double[] rScores = Scores(WaveMark.RPeak, signal);
        double[] pScores = WaveScores(Classifiers[WaveMark.PPeak], signal, Rules.WindowSamples);
        double[] tScores = WaveScores(Classifiers[WaveMark.TPeak], signal, Rules.WindowSamples);
        return
        [
            .. Rules.R.Select(signal, rScores)
                .Select(r => new PtcBeat(r, rScores[r], Rules.P.Select(signal, pScores, r), Rules.T.Select(signal, tScores, r))),
        ];
    }

    private static double[] WaveScores(ISampleClassifier classifier, Signal signal, int windowSamples)
    {
        var features = new MorphologyFeatures(signal, windowSamples / 2);
        return features.Scores(classifier, WaveRule.Candidates(signal, features.Samples));
    }
}
