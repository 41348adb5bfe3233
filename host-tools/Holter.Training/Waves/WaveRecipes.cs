using System.Text.Json;
using Holter.Training.Linear;
using NanoHolter.Analysis.Waves;

namespace Holter.Training.Waves;

/// <summary>Trains each of the delineator's models on what the firmware asks of it while it runs the models before it.</summary>
internal static class WaveRecipes
{
    public static IReadOnlyList<string> PeakFeatureNames { get; } = StoredFeatureNames.Of<PeakFeature>();

    public static IReadOnlyList<Recipe> InTrainingOrder { get; } =
    [
        new Boundaries(WaveStage.QrsBounds, ["Constant"], QrsDelineator.StepsBefore, QrsDelineator.StepsAfter),
        new Peaks(WaveStage.TPeak, new BoosterSettings(Trees: 12, Depth: 3, LearningRate: 0.65)),
        SlowBoundaries(WaveStage.TBounds),
        new Peaks(WaveStage.PPeak, new BoosterSettings(Trees: 24, Depth: 4, LearningRate: 0.6)),
        SlowBoundaries(WaveStage.PBounds),
    ];

    public static string NameOf(WaveStage stage) => JsonNamingPolicy.KebabCaseLower.ConvertName(stage.ToString());

    private static Boundaries SlowBoundaries(WaveStage stage) => new(
        stage, StoredFeatureNames.Of<WaveContext>(), SlowWaveDelineator.StepsEachSide, SlowWaveDelineator.StepsEachSide);

    /// <summary>Runs every record through the whole analysis, so that the models learn on the detector's own beats.</summary>
    private static WaveFeatureExtractor[] Extract(TrainingRun run, WaveStage stage) =>
        run.Map(
            WaveDataSet.Of(run).Records
                .Where(record => !run.IsLeftOut(record.Record) && (stage == WaveStage.PPeak || !record.TeachesOnlyP)),
            (record, _) => new WaveFeatureExtractor(record, stage).Run(run.Models()));

    private sealed class Boundaries(WaveStage stage, string[] context, int stepsBefore, int stepsAfter) : LinearRecipe
    {
        public override string Name => NameOf(stage);

        /// <summary>Step 0 is the one that leaves the peak.</summary>
        public override IReadOnlyList<string> FeatureNames { get; } =
        [
            .. context,
            .. Enumerable.Range(-stepsBefore, stepsBefore + stepsAfter)
                .SelectMany(step => new[] { $"Rise{step:+0;-0}", $"Fall{step:+0;-0}", $"Unbroken{step:+0;-0}" }),
        ];

        public override IReadOnlyList<LinearRow> Rows(TrainingRun run) =>
            [.. Extract(run, stage).SelectMany(extractor => extractor.BoundaryRows)];
    }

    private sealed class Peaks(WaveStage stage, BoosterSettings settings) : ModelRecipe
    {
        public override string Name => NameOf(stage);

        public override IReadOnlyList<string> FeatureNames => PeakFeatureNames;

        public override TreeModel Train(TrainingRun run)
        {
            var rows = TrainingSet.Join(FeatureNames, Extract(run, stage).Select(extractor => extractor.PeakRows));
            return run.Fit(rows, settings with { Parameters = [("min_child_weight", 30), ("lambda", 10), ("max_bin", 64)] });
        }
    }
}
