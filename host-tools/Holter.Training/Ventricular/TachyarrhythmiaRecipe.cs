using NanoHolter.Analysis.Trees;
using NanoHolter.Analysis.Ventricular;

namespace Holter.Training.Ventricular;

/// <summary>Trains the model that tells fast ventricular rhythms from noise, on the windows that the firmware weighs.</summary>
internal sealed class TachyarrhythmiaRecipe : ModelRecipe
{
    public const string ModelName = "tachyarrhythmia";

    private const double WindowSeconds = 2;

    // A long episode must not outweigh many short ones, so a record's windows of one answer weigh at most this much together.
    private const float MostPositiveWeight = 150;
    private const float MostNegativeWeight = 600;

    private static readonly BoosterSettings Settings = new(Trees: 24, Depth: 4, LearningRate: 0.35)
    {
        Parameters = [("min_child_weight", 8), ("lambda", 20), ("max_bin", 64), ("colsample_bynode", 0.5)],
    };

    public override string Name => ModelName;

    public override IReadOnlyList<string> FeatureNames { get; } = StoredFeatureNames.Of<TachyarrhythmiaFeature>();

    public override TreeModel Train(TrainingRun run) => run.Fit(
        TrainingSet.Join(FeatureNames, run.Map(TachyarrhythmiaDataSet.Records(run), (record, _) => Rows(run, record))), Settings);

    /// <summary>The model says no throughout. A true answer would change the beats, and so leak into later features.</summary>
    private TrainingSet Rows(TrainingRun run, TachyarrhythmiaRecord record)
    {
        var windows = new List<(int[] Features, bool IsFast)>();
        TrainingModels models = run.Models();
        models.Intercept(Name, (features, index, _) =>
        {
            if (record.IsFastThroughout((index / record.RateHz) - WindowSeconds, index / record.RateHz) is bool isFast)
            {
                windows.Add(([.. features], isFast));
            }

            return -TreeTable.MarginOne;
        });
        models.Analyse(record.RateHz, record.Millivolts, findsWaves: false);

        int positives = windows.Count(window => window.IsFast);
        var rows = new TrainingSet(FeatureNames);
        foreach ((int[] features, bool isFast) in windows)
        {
            float weight = isFast ? MostPositiveWeight / positives : MostNegativeWeight / (windows.Count - positives);
            rows.Add(features, isFast ? 1 : 0, Math.Min(weight, 1));
        }

        return rows;
    }
}
