using NanoHolter.Analysis.Rhythm.Atrial;
using NanoHolter.Analysis.Trees;

namespace Holter.Training.Rhythm;

/// <summary>
/// Trains one of the two models of atrial fibrillation. The first sees intervals alone, and so can learn from long records that
/// have no waveform. The second corrects it by the P waves.
/// </summary>
internal sealed class AfRecipe(string name, IReadOnlyList<string> featureNames, BoosterSettings settings) : ModelRecipe
{
    // So soon after a change of rhythm, the features still speak of the one before.
    private const double SettlingSeconds = 6;

    // Few records with a waveform have fibrillation, so their rows count for more.
    private const float SignalAfWeight = 2.5f;

    public static AfRecipe Intervals { get; } = new(
        "af-intervals",
        StoredFeatureNames.Of<RrFeature>(),
        new BoosterSettings(14, Depth: 4, LearningRate: 0.45) { Parameters = [("lambda", 20), ("max_bin", 64)] });

    /// <summary>With few wearers in fibrillation to learn from, the direction in which most features may act is fixed.</summary>
    public static AfRecipe Waves { get; } = new(
        "af-waves",
        StoredFeatureNames.Of<PWaveFeature>(),
        new BoosterSettings(10, Depth: 3, LearningRate: 0.6)
        {
            Parameters = [("lambda", 20), ("max_bin", 64), ("monotone_constraints", "(1,-1,-1,-1,0)")],
        });

    public override string Name => name;

    public override IReadOnlyList<string> FeatureNames => featureNames;

    public override TreeModel Train(TrainingRun run)
    {
        run.Report("analysing the training records");
        var data = new RhythmDataSet(run, record => Rows(run, record));
        IEnumerable<TrainingSet> rows = this == Intervals ? data.Signals().Concat(data.BeatLists()) : data.Signals();
        return run.Fit(TrainingSet.Join(featureNames, rows), settings);
    }

    private TrainingSet Rows(TrainingRun run, RhythmRecord record)
    {
        var rows = new TrainingSet(featureNames);
        TrainingModels models = run.Models();
        models.Intercept(SupraventricularRecipe.ModelName, (_, _, _) => -TreeTable.CertainMargin);
        models.Intercept(name, (features, index, _) =>
        {
            double seconds = index / record.Reference.RateHz;
            bool isAf = record.Af.Contains(seconds);
            if (isAf == record.Af.Contains(seconds - SettlingSeconds))
            {
                rows.Add(features, isAf ? 1 : 0, record.Weight * (isAf && record.Millivolts is not null ? SignalAfWeight : 1));
            }

            return 0;
        });
        record.Analyse(models);
        return rows;
    }
}
