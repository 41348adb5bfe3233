using Holter.Training;

namespace Holter.Methods;

internal sealed record ClassifierSetting(string Name, Func<TrainingSet, ISampleClassifier> Fit);

/// <summary>
/// One of the PTC paper's six classifiers, with its grid. The window and the first setting are the paper's usual winners.
/// </summary>
internal sealed record ClassifierKind(string Name, int UsualWindowSamples, IReadOnlyList<ClassifierSetting> Settings)
{
    public static ClassifierKind XGBoost { get; } = new("XGB", 15,
    [
        .. from trees in (int[])[300, 200]
           from depth in (int[])[4, 3]
           from rate in (double[])[0.1, 0.05]
           select new ClassifierSetting(
               $"{trees}/{depth}/{rate}", rows => BoostedTrees.Fit(rows, new BoosterSettings(trees, depth, rate))),
    ]);

    public static ClassifierKind NearestNeighbour { get; } = new("KNN", 9,
        [.. from k in (int[])[3, 5, 7, 9, 11] select new ClassifierSetting($"k={k}", rows => new NearestNeighbours(rows, k))]);

    public static IReadOnlyList<ClassifierKind> All { get; } =
    [
        XGBoost,
        new("LGR", 7,
            [.. new[] { 10, 1, 0.1 }.Select(c => new ClassifierSetting($"C={c}", rows => new LogisticRegression(rows, c)))]),
        new("QDA", 11, [new("-", rows => new GaussianClassifier(rows, Covariance.OfEachClass))]),
        new("NB", 7, [new("-", rows => new GaussianClassifier(rows, Covariance.Diagonal))]),
        NearestNeighbour,
        new("LDA", 7, [new("-", rows => new GaussianClassifier(rows, Covariance.Shared))]),
    ];
}
