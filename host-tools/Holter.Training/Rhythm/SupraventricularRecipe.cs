using Holter.Scoring;
using Holter.Signals;
using NanoHolter.Analysis.Labels;
using NanoHolter.Analysis.Rhythm.Atrial;
using NanoHolter.Analysis.Trees;

namespace Holter.Training.Rhythm;

/// <summary>Trains the model that labels S beats, on the early beats that are neither ventricular nor in fibrillation.</summary>
internal sealed class SupraventricularRecipe : ModelRecipe
{
    public const string ModelName = "supraventricular";

    private const double MatchSeconds = BeatMatcher.StandardToleranceMs / 1000;

    // The strips give only negative rows, some of them wrong, so they count for no more than a Holter.
    private const float MostWeight = 0.6f;

    private static readonly BoosterSettings Settings = new(14, Depth: 3, LearningRate: 0.55)
    {
        Parameters = [("min_child_weight", 8), ("lambda", 20), ("max_bin", 64), ("colsample_bynode", 0.6)],
    };

    public override string Name => ModelName;

    public override IReadOnlyList<string> FeatureNames { get; } =
        [.. StoredFeatureNames.Of<LabelFeature>(), .. StoredFeatureNames.Of<PrematurityFeature>()];

    public override TreeModel Train(TrainingRun run)
    {
        run.Report("analysing the training records");
        return run.Fit(TrainingSet.Join(FeatureNames, new RhythmDataSet(run, record => Rows(run, record)).Signals()), Settings);
    }

    private TrainingSet Rows(TrainingRun run, RhythmRecord record)
    {
        var rows = new TrainingSet(FeatureNames);
        if (!record.HasLabels)
        {
            return rows;
        }

        double rateHz = record.Reference.RateHz;
        var ectopic = new Stretches(
            record.Reference.Beats.Where(beat => beat.Class == BeatClass.Supraventricular)
                .Select(beat => new Stretch((beat.Sample / rateHz) - MatchSeconds, (beat.Sample / rateHz) + MatchSeconds)));
        TrainingModels models = run.Models();
        models.Intercept(Name, (features, index, _) =>
        {
            // The weight of the dominant template tells a strip from a Holter, and no strip here has an S beat.
            int[] row = features[..FeatureNames.Count];
            row[(int)LabelFeature.DominantWeight] = 0;
            bool isEctopic = ectopic.Contains(index / rateHz);
            rows.Add(row, isEctopic ? 1 : 0, Math.Min(record.Weight, MostWeight) * (isEctopic ? record.EctopicWeight : 1));

            // With no S beat to follow on from, the model is asked about every beat of a run.
            return -TreeTable.CertainMargin;
        });
        record.Analyse(models);
        return rows;
    }
}
