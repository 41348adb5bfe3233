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

    // The features that the model may use, and whether more of each speaks for an S beat (1), against it (-1) or either way (0).
    // A few wearers have most of the S beats. Given a free hand, the model would learn to know those wearers.
    private static readonly Dictionary<int, int> Directions = new()
    {
        [(int)LabelFeature.DominantCorrelation] = 0,
        [(int)LabelFeature.ShareOfLastInterval] = -1,
        [(int)LabelFeature.IntervalIn4Ms] = 0,
        [(int)LabelFeature.PWaveChangeShare] = 1,
        [(int)LabelFeature.BeatMargin] = 1,
        [(int)LabelFeature.UncertainPermille] = -1,
        [(int)PrematurityFeature.ShareOfHeldSinus] = -1,
        [(int)PrematurityFeature.ScatterPermille] = -1,
        [(int)PrematurityFeature.PrematurityScore] = 1,
        [(int)PrematurityFeature.ShareOfShortest] = -1,
        [(int)PrematurityFeature.ShareOfSlowMean] = -1,
        [(int)PrematurityFeature.RunOnsetShare] = -1,
        [(int)PrematurityFeature.LastChangeShare] = 0,
        [(int)PrematurityFeature.SwingShare] = 0,
        [(int)PrematurityFeature.PrematureShare] = 0,
        [(int)PrematurityFeature.CompensatoryShare] = 1,
        [(int)PrematurityFeature.ShareOfUpperQuartile] = -1,
    };

    public override string Name => ModelName;

    public override IReadOnlyList<string> FeatureNames { get; } =
        [.. StoredFeatureNames.Of<LabelFeature>(), .. StoredFeatureNames.Of<PrematurityFeature>()];

    public override TreeModel Train(TrainingRun run)
    {
        run.Report("analysing the training records");
        string directions = string.Join(',', FeatureNames.Select((_, i) => Directions.GetValueOrDefault(i)));
        var settings = new BoosterSettings(14, Depth: 3, LearningRate: 0.55)
        {
            Parameters = [("min_child_weight", 8), ("lambda", 20), ("max_bin", 64), ("monotone_constraints", $"({directions})")],
        };
        return run.Fit(TrainingSet.Join(FeatureNames, new RhythmDataSet(run, record => Rows(run, record)).Signals()), settings);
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
            int[] row = [.. features.Take(FeatureNames.Count).Select((value, i) => Directions.ContainsKey(i) ? value : 0)];
            bool isEctopic = ectopic.Contains(index / rateHz);
            rows.Add(row, isEctopic ? 1 : 0, Math.Min(record.Weight, MostWeight) * (isEctopic ? record.EctopicWeight : 1));

            // With no S beat to follow on from, the model is asked about every beat of a run.
            return -TreeTable.CertainMargin;
        });
        record.Analyse(models);
        return rows;
    }
}
