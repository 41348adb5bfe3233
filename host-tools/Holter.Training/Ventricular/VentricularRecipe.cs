using Holter.Training.Beats;
using NanoHolter.Analysis.Labels;

namespace Holter.Training.Ventricular;

/// <summary>Trains the model that labels a beat ventricular.</summary>
internal sealed class VentricularRecipe : ModelRecipe
{
    // A wearer's thousandth beat of one kind teaches less than another wearer's first. Beyond these weights, a record's beats
    // of each kind count only by the square root of their number.
    private const double VentricularWeight = 50;
    private const double OtherWeight = 150;

    // The excerpts are many and noisy, and would otherwise make the model timid on a clean signal.
    private const double WholeRecordWeight = 4;

    // Few features at each split keep the trees from leaning on timing alone.
    private static readonly BoosterSettings Settings = new(Trees: 42, Depth: 3, LearningRate: 0.45)
    {
        Parameters = [("min_child_weight", 8), ("lambda", 20), ("max_bin", 64), ("colsample_bynode", 0.25)],
    };

    public override string Name => BeatRecipe.NameOf(BeatStage.Ventricular);

    public override IReadOnlyList<string> FeatureNames { get; } = StoredFeatureNames.Of<LabelFeature>();

    public override TreeModel Train(TrainingRun run)
    {
        IEnumerable<TrainingRecord> records =
            BeatDataSet.Of(run).Records.Where(record => record.HasLabels).Concat(RunRecords.All(run));
        return run.Fit(TrainingSet.Join(FeatureNames, run.Map(records, (record, _) => Rows(run, record))), Settings);
    }

    private TrainingSet Rows(TrainingRun run, TrainingRecord record)
    {
        TrainingSet rows = new BeatFeatureExtractor(record, BeatStage.Ventricular, hasTable: false).Rows(run, FeatureNames);
        (double other, double ventricular) = rows.ClassWeights();
        double recordWeight = record.IsWhole ? WholeRecordWeight : 1;
        var balanced = new TrainingSet(FeatureNames);
        for (int i = 0; i < rows.Count; i++)
        {
            double factor = Math.Sqrt(rows.Labels[i] > 0 ? VentricularWeight / ventricular : OtherWeight / other);
            balanced.Add(rows.Row(i), rows.Labels[i], rows.Weights[i] * (float)(Math.Min(factor, 1) * recordWeight));
        }

        return balanced;
    }
}
