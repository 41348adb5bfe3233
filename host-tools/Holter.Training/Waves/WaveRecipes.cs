using System.Text.Json;
using Holter.Analysis;
using Holter.Signals;
using Holter.Training.Beats;
using Holter.Training.Linear;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Waves;

namespace Holter.Training.Waves;

/// <summary>Trains each of the delineator's models on what the firmware asks of it while it runs the models before it.</summary>
internal static class WaveRecipes
{
    public static IReadOnlyList<string> PeakFeatureNames { get; } = Enum.GetNames<PeakFeature>()[..(int)PeakFeature.Count];

    public static IReadOnlyList<Recipe> InTrainingOrder { get; } =
    [
        new Boundaries(WaveStage.QrsBounds, ["Constant"], QrsDelineator.StepsBefore, QrsDelineator.StepsAfter),
        new Peaks(WaveStage.TPeak, new BoosterSettings(Trees: 9, Depth: 3, LearningRate: 0.65)),
        SlowBoundaries(WaveStage.TBounds),
        new Peaks(WaveStage.PPeak, new BoosterSettings(Trees: 16, Depth: 4, LearningRate: 0.6)),
        SlowBoundaries(WaveStage.PBounds),
    ];

    private static string NameOf(WaveStage stage) => JsonNamingPolicy.KebabCaseLower.ConvertName(stage.ToString());

    private static Boundaries SlowBoundaries(WaveStage stage) => new(
        stage, Enum.GetNames<WaveContext>()[..(int)WaveContext.Count],
        SlowWaveDelineator.StepsEachSide, SlowWaveDelineator.StepsEachSide);

    /// <summary>Plays every lesson through the whole analysis, so that the models learn on the detector's own beats.</summary>
    private static List<T> Rehearse<T>(TrainingRun run, WaveStage stage, Func<WaveRehearsal, T> notes)
    {
        run.Report("reading and varying the training records");
        var tables = Enum.GetValues<WaveStage>().Where(each => each < stage)
            .ToDictionary(each => each, each => run.Table(NameOf(each)));
        Classifiers beatModels = BeatRecipe.Models(run);
        return new WaveCurriculum(run.Database, run.Seed).Study(lesson =>
        {
            EcgAnalyzer? analyzer = null;
            var rehearsal = new WaveRehearsal(lesson, stage, tables, () => analyzer!.Waves.BeatSampleIndex / lesson.RateHz);
            var info = new RecordingInfo(lesson.Record, lesson.Lead, lesson.RateHz);
            analyzer = new EcgAnalyzer(
                AnalyzerFeed.SettingsFor(info), new EventCollector(info), new NoPacer(), beatModels, rehearsal.Models);
            var feed = new AnalyzerFeed(analyzer);
            feed.Add(lesson.Millivolts);
            feed.Finish();
            return notes(rehearsal);
        });
    }

    private sealed class Boundaries(WaveStage stage, string[] context, int stepsBefore, int stepsAfter) : LinearRecipe
    {
        public override string Name => NameOf(stage);

        /// <summary>Step 0 is the one that leaves the peak.</summary>
        public override IReadOnlyList<string> FeatureNames { get; } =
        [
            .. context,
            .. Enumerable.Range(-stepsBefore, stepsBefore + stepsAfter)
                .SelectMany(step => new[] { $"Rise{step:+0;-0}", $"Fall{step:+0;-0}" }),
        ];

        public override IReadOnlyList<LinearRow> Rows(TrainingRun run) =>
            [.. Rehearse(run, stage, rehearsal => rehearsal.BoundaryRows).SelectMany(rows => rows)];
    }

    private sealed class Peaks(WaveStage stage, BoosterSettings settings) : ModelRecipe
    {
        public override string Name => NameOf(stage);

        public override IReadOnlyList<string> FeatureNames => PeakFeatureNames;

        public override TreeModel Train(TrainingRun run)
        {
            var rows = new TrainingSet(FeatureNames);
            Rehearse(run, stage, rehearsal => rehearsal.PeakRows).ForEach(rows.Append);
            return run.Fit(rows, settings with { Parameters = [("min_child_weight", 30), ("lambda", 10), ("max_bin", 64)] });
        }
    }
}
