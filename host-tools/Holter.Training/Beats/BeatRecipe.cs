using Holter.Training.Ventricular;
using NanoHolter.Analysis.Detection;

namespace Holter.Training.Beats;

/// <summary>Trains the candidate model or the review model, on the features that the firmware computes.</summary>
internal sealed class BeatRecipe(BeatStage stage, IReadOnlyList<string> featureNames, BoosterSettings settings) : ModelRecipe
{
    // The augmented excerpts hold most of the hard rows. Unless whole records, in both leads, count for more, the models
    // grow too wary of odd beats on a clean signal.
    private const float WholeRecordWeight = 2.5f;

    public static BeatRecipe Candidate { get; } =
        new(BeatStage.Candidate, StoredFeatureNames.Of<CandidateFeature>(), Settings(36, 0.45));

    public static BeatRecipe Review { get; } = new(BeatStage.Review, StoredFeatureNames.Of<ReviewFeature>(), Settings(24, 0.4));

    public override string Name => NameOf(stage);

    public override IReadOnlyList<string> FeatureNames => featureNames;

    public override string? GroupOf(int feature) => stage != BeatStage.Candidate ? null : (CandidateFeature)feature switch
    {
        <= CandidateFeature.Minimum => "Morphology, from the paper",
        CandidateFeature.QrsCurvatureShare or CandidateFeature.FineQrsCurvatureShare => "Curvature against the signal around",
        <= CandidateFeature.Steepness => "Width and steepness",
        <= CandidateFeature.DominantConsistency or CandidateFeature.CurvatureGain => "Match with the templates",
        <= CandidateFeature.ShareOfLastBeat or CandidateFeature.ShareOfPrevious or CandidateFeature.ShareOfNext
            or CandidateFeature.ShareOfEctopic or CandidateFeature.NextShareOfDominant or CandidateFeature.ShareOfNearest
            or CandidateFeature.AmplitudeShareOfDominant => "Size against beats and neighbours",
        (>= CandidateFeature.SinceBeatIn4Ms and <= CandidateFeature.Irregularity) or >= CandidateFeature.GoodRrRatio => "Timing",
        _ => "Noise",
    };

    /// <summary>
    /// A candidate's context comes from earlier verdicts. A model that has seen only true verdicts trusts them too far, and
    /// locks on to its own mistakes. So it learns from the runs of a deliberately weak model, and then from its own as well.
    /// The review's weak model is none at all.
    /// </summary>
    public override TreeModel Train(TrainingRun run)
    {
        TrainingRecord[] records =
        [
            .. BeatDataSet.Of(run).Records.Select(record => record.IsWhole ? record with { Weight = WholeRecordWeight } : record),
            .. RunRecords.All(run),
        ];
        if (stage == BeatStage.Candidate)
        {
            TrainingSet sample = Extract(run, records.Where((_, i) => i % 5 == 0), hasTable: false);
            using var weak = Booster.Train(sample, settings with { Trees = 8, LearningRate = 0.8, Seed = run.Seed });
            run.Use(weak.ToModel());
        }

        TrainingSet rows = Extract(run, records, hasTable: stage == BeatStage.Candidate);
        run.Use(run.Fit(rows, settings));
        rows.Append(Extract(run, records, hasTable: true));
        return run.Fit(rows, settings);
    }

    private TrainingSet Extract(TrainingRun run, IEnumerable<TrainingRecord> records, bool hasTable) => TrainingSet.Join(
        featureNames, run.Map(records, (record, _) => new BeatFeatureExtractor(record, stage, hasTable).Rows(run, featureNames)));

    public static string NameOf(BeatStage stage) => stage.ToString().ToLowerInvariant();

    private static BoosterSettings Settings(int trees, double learningRate) => new(trees, Depth: 4, learningRate)
    {
        Parameters = [("min_child_weight", 8), ("lambda", 20), ("max_bin", 64), ("colsample_bynode", 0.45)],
    };
}
