using NanoHolter.Analysis;
using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Labels;
using NanoHolter.Analysis.Trees;

namespace Holter.Training.Beats;

/// <summary>
/// Trains the model of one beat stage on the questions that the firmware asks while it runs the earlier stages' models.
/// </summary>
internal sealed class BeatRecipe(BeatStage stage, IReadOnlyList<string> featureNames, BoosterSettings settings) : ModelRecipe
{
    public static BeatRecipe Candidate { get; } = new(BeatStage.Candidate, Enum.GetNames<CandidateFeature>(), Settings(44, 0.45));

    public static BeatRecipe Review { get; } = new(BeatStage.Review, Enum.GetNames<ReviewFeature>(), Settings(20, 0.4));

    public static BeatRecipe Ventricular { get; } = new(BeatStage.Ventricular, Enum.GetNames<LabelFeature>(), Settings(20, 0.4));

    public static BeatRecipe Supraventricular { get; } =
        new(BeatStage.Supraventricular, Enum.GetNames<LabelFeature>(), Settings(8, 0.6));

    public override string Name => NameOf(stage);

    public override IReadOnlyList<string> FeatureNames => featureNames;

    /// <summary>The beat stages as this run has trained them, for the models that build on their beats.</summary>
    public static Classifiers Models(TrainingRun run)
    {
        TreeTable TableOf(BeatStage stage) => new(run.Table(NameOf(stage)), new NoPacer(), Classifiers.DecisiveMargin);

        return new(
            TableOf(BeatStage.Candidate), TableOf(BeatStage.Review),
            TableOf(BeatStage.Ventricular), TableOf(BeatStage.Supraventricular));
    }

    public override TreeModel Train(TrainingRun run)
    {
        run.Report("reading and disturbing the training records");
        IReadOnlyList<Lesson> lessons = new Curriculum(run.Database, run.Seed).Lessons();
        var tables = Enum.GetValues<BeatStage>().Where(earlier => earlier < stage)
            .ToDictionary(earlier => earlier, earlier => run.Table(NameOf(earlier)));
        return stage <= BeatStage.Review
            ? TrainOnOwnMistakes(run, lessons, tables)
            : run.Fit(Rehearsal.Rows(lessons.Where(lesson => lesson.TeachesLabels), stage, featureNames, tables), settings);
    }

    /// <summary>
    /// A candidate's context comes from earlier verdicts. A model that has seen only true verdicts trusts them too far, and
    /// locks on to its own mistakes. So it learns from the runs of a deliberately weak model, and then from its own as well.
    /// </summary>
    private TreeModel TrainOnOwnMistakes(TrainingRun run, IReadOnlyList<Lesson> lessons, Dictionary<BeatStage, short[]> tables)
    {
        TrainingSet Rehearse() => Rehearsal.Rows(lessons, stage, featureNames, tables);

        using (var weak = Booster.Train(Rehearse(), settings with { Trees = 8, LearningRate = 0.8, Seed = run.Seed }))
        {
            tables[stage] = run.Table(weak.ToModel());
        }

        TrainingSet rows = Rehearse();
        tables[stage] = run.Table(run.Fit(rows, settings));
        rows.Append(Rehearse());
        return run.Fit(rows, settings);
    }

    private static string NameOf(BeatStage stage) => stage.ToString().ToLowerInvariant();

    private static BoosterSettings Settings(int trees, double learningRate) => new(trees, Depth: 4, learningRate)
    {
        Parameters = [("min_child_weight", 8), ("lambda", 20), ("max_bin", 64), ("colsample_bynode", 0.45)],
    };
}
