using NanoHolter.Analysis;
using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Labels;
using NanoHolter.Analysis.Trees;

namespace Holter.Training.Beats;

/// <summary>Trains the model of one beat stage on the questions that the firmware asks while it runs the earlier stages' models.</summary>
internal sealed class BeatRecipe(BeatStage stage, IReadOnlyList<string> featureNames, BoosterSettings settings) : ModelRecipe
{
    public static BeatRecipe Candidate { get; } = new(BeatStage.Candidate, Enum.GetNames<CandidateFeature>(), Settings(48, 0.45));

    public static BeatRecipe Review { get; } = new(BeatStage.Review, Enum.GetNames<ReviewFeature>(), Settings(16, 0.45));

    public static BeatRecipe Ventricular { get; } = new(BeatStage.Ventricular, Enum.GetNames<LabelFeature>(), Settings(28, 0.45));

    public static BeatRecipe Supraventricular { get; } = new(BeatStage.Supraventricular, Enum.GetNames<LabelFeature>(), Settings(10, 0.6));

    public override string Name => NameOf(stage);

    public override IReadOnlyList<string> FeatureNames => featureNames;

    /// <summary>The beat stages as this run has trained them, for the models that build on their beats.</summary>
    public static Classifiers Models(TrainingRun run)
    {
        TreeTable TableOf(BeatStage stage) => new(run.Table(NameOf(stage)), new NoPacer(), Classifiers.DecisiveMargin);

        return new(TableOf(BeatStage.Candidate), TableOf(BeatStage.Review), TableOf(BeatStage.Ventricular), TableOf(BeatStage.Supraventricular));
    }

    public override TreeModel Train(TrainingRun run)
    {
        run.Report("reading and disturbing the training records");
        IReadOnlyList<Lesson> lessons = new Curriculum(run.Database, run.Seed).Lessons();
        var tables = Enum.GetValues<BeatStage>().Where(earlier => earlier < stage).ToDictionary(earlier => earlier, earlier => run.Table(NameOf(earlier)));
        if (stage > BeatStage.Review)
        {
            return run.Fit(Rehearsal.Rows(lessons.Where(lesson => lesson.TeachesLabels), stage, featureNames, tables), settings);
        }

        // Detection feeds on its own past verdicts. The first pass is given the true ones; later passes meet the model's mistakes.
        const int Passes = 3;
        for (int pass = 1; ; pass++)
        {
            TreeModel model = run.Fit(Rehearsal.Rows(lessons, stage, featureNames, tables), settings);
            if (pass == Passes)
            {
                return model;
            }

            tables[stage] = run.Table(model);
        }
    }

    private static string NameOf(BeatStage stage) => stage.ToString().ToLowerInvariant();

    private static BoosterSettings Settings(int trees, double learningRate) => new(trees, Depth: 4, learningRate)
    {
        Parameters = [("min_child_weight", 4), ("lambda", 5), ("max_bin", 64), ("colsample_bynode", 0.7)],
    };
}
