using Holter.Scoring;
using Holter.Scoring.Waves;

namespace Holter.Methods;

/// <summary>How much of the papers' search is run.</summary>
/// <param name="TriesEveryModel">Whether every window length and classifier setting is tried, or only the papers' usual
/// winner.</param>
/// <param name="Thinning">One background sample in this many is trained on.</param>
/// <param name="Seed">Seeds the thinning and the splits.</param>
internal sealed record Effort(bool TriesEveryModel, int Thinning, int Seed)
{
    /// <summary>A shipped model has the paper's winning settings, and learns from every sample.</summary>
    public static Effort ToShip(int seed) => new(TriesEveryModel: false, Thinning: 1, seed);
}

/// <summary>The grids of the PTC and cross-frequency papers. The first of the settings with the highest gross F1 wins.</summary>
internal static class GridSearch
{
    private static readonly double[] RThresholds = [0.40, 0.45, 0.50, 0.55, 0.60, 0.65, 0.70, 0.75, 0.80, 0.85, 0.90, 0.95, 1];
    private static readonly double[] RefractoriesMs = [30, 40, 50, 60, 70, 80];
    private static readonly double[] WaveThresholds = [0.05, 0.10, 0.15, 0.20, 0.25, 0.30, 0.40, 0.50, 0.60, 0.70, 0.80, 0.90, 1];
    private static readonly (double[] FromMs, double[] ToMs) PWindows =
        ([-160, -180, -200, -220, -240, -260], [-40, -60, -80, -100]);
    private static readonly (double[] FromMs, double[] ToMs) TWindows = ([40, 60, 80, 100, 120], [250, 300, 350, 400, 450]);

    /// <summary>The setting of a classifier with the best sample-wise F1 at a score of one half.</summary>
    public static (ISampleClassifier Classifier, ClassifierSetting Setting) Classifier(
        ClassifierKind kind, IEnumerable<LabelledSignal> training, IReadOnlyList<LabelledSignal> tuning, WaveMark mark,
        int halfWindow, Effort effort)
    {
        var rows = LabelledSignal.Rows(training, mark, halfWindow, effort.Thinning, effort.Seed);
        if (!effort.TriesEveryModel || kind.Settings.Count == 1)
        {
            return (kind.Settings[0].Fit(rows), kind.Settings[0]);
        }

        MatchCounts Count(ISampleClassifier classifier, LabelledSignal labelled) => MatchCounts.Of(
            labelled.Flags(mark).Zip(new MorphologyFeatures(labelled.Signal, halfWindow).Scores(classifier)),
            sample => sample.First,
            sample => sample.Second >= 0.5);

        return kind.Settings.Select(setting => (Classifier: setting.Fit(rows), setting))
            .MaxBy(fitted => Sum(tuning.Select(labelled => Count(fitted.Classifier, labelled))).F1);
    }

    public static (RPeakRule Rule, double F1) RPeaks(IReadOnlyList<LabelledSignal> tuning, double[][] scores)
    {
        (RPeakRule Rule, double F1) Try(RPeakRule loosest)
        {
            int[][] peaks = [.. tuning.Select((labelled, i) => loosest.Select(labelled.Signal, scores[i]))];
            (double threshold, double f1) = BestThreshold(RThresholds, tuning, WaveMark.RPeak, peaks, scores);
            return (loosest with { Threshold = threshold }, f1);
        }

        return RefractoriesMs.Select(ms => Try(new RPeakRule(RThresholds[0], ms))).MaxBy(result => result.F1);
    }

    public static WaveRule Wave(WaveMark mark, IReadOnlyList<LabelledSignal> tuning, double[][] scores, int[][] rPeaks)
    {
        (WaveRule Rule, double F1) Try(WaveRule loosest)
        {
            int[] PeaksOf(LabelledSignal labelled, int i) =>
                [.. rPeaks[i].Select(r => loosest.Select(labelled.Signal, scores[i], r)).OfType<int>().Distinct()];

            (double threshold, double f1) = BestThreshold(WaveThresholds, tuning, mark, [.. tuning.Select(PeaksOf)], scores);
            return (loosest with { Threshold = threshold }, f1);
        }

        (double[] starts, double[] ends) = mark == WaveMark.PPeak ? PWindows : TWindows;
        return starts.SelectMany(fromMs => ends.Select(toMs => Try(new WaveRule(WaveThresholds[0], fromMs, toMs))))
            .MaxBy(result => result.F1).Rule;
    }

    public static MatchCounts Sum(IEnumerable<MatchCounts> counts) => counts.Aggregate(default(MatchCounts), (a, b) => a + b);

    /// <summary>Peaks are taken from the highest score down, so a higher threshold only drops some of the loosest's.</summary>
    private static (double Threshold, double F1) BestThreshold(
        double[] thresholds, IReadOnlyList<LabelledSignal> tuning, WaveMark mark, int[][] peaks, double[][] scores)
    {
        MatchCounts At(double threshold) =>
            Sum(tuning.Select((labelled, i) => labelled.Count(mark, peaks[i].Where(peak => scores[i][peak] >= threshold))));

        return thresholds.Select(threshold => (threshold, At(threshold).F1)).MaxBy(result => result.F1);
    }
}
