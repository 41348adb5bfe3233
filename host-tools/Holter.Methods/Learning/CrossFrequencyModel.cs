using Holter.Scoring.Waves;

namespace Holter.Methods;

internal sealed record CrossFrequencyRules(double WindowMs, RPeakRule R);

/// <summary>A classifier of R peaks whose window is set in ms, so that it runs at any rate.</summary>
internal sealed record CrossFrequencyModel(ISampleClassifier Classifier, CrossFrequencyRules Rules)
{
    /// <summary>
    /// The classifier and then the rule are chosen on the validation signals; the final fit takes those in too.
    /// </summary>
    public static CrossFrequencyModel Fit(
        IReadOnlyList<LabelledSignal> training, IReadOnlyList<LabelledSignal> validation, double windowMs, Effort effort)
    {
        int half = training[0].Signal.Samples(windowMs / 2);
        (ISampleClassifier classifier, ClassifierSetting setting) =
            GridSearch.Classifier(ClassifierKind.XGBoost, training, validation, WaveMark.RPeak, half, effort);
        double[][] scores = [.. validation.Select(labelled => new MorphologyFeatures(labelled.Signal, half).Scores(classifier))];
        return new CrossFrequencyModel(
            setting.Fit(LabelledSignal.Rows([.. training, .. validation], WaveMark.RPeak, half, effort.Thinning, effort.Seed)),
            new CrossFrequencyRules(windowMs, GridSearch.RPeaks(validation, scores).Rule));
    }

    /// <summary>The paper's local snap: the highest sample within a reach.</summary>
    public static int Snap(Signal signal, int peak, double reachMs = 20) =>
        signal.Highest(peak - signal.Samples(reachMs), peak + signal.Samples(reachMs));

    /// <summary>The peaks before the snap.</summary>
    public (int Peak, double Score)[] Detect(Signal signal)
    {
        double[] scores = new MorphologyFeatures(signal, signal.Samples(Rules.WindowMs / 2)).Scores(Classifier);
        return [.. Rules.R.Select(signal, scores).Select(peak => (peak, scores[peak]))];
    }
}
