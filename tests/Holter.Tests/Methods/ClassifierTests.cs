using Holter.Methods;
using Holter.Tests.Training;
using Holter.Training;

namespace Holter.Tests.Methods;

[TestClass]
public sealed class ClassifierTests
{
    private static readonly float[] Probes = [0.5f, 1, -0.2f, 1.2f, -3, 0.9f, 0.9f, 4, 0.1f];

    /// <summary>
    /// The expected values are scikit-learn's on the same rows. Its covariances divide by n - 1 or n - 2, and ours by n.
    /// </summary>
    [TestMethod]
    [DataRow("LGR", 0.5158, 0.7147, 0.6707)]
    [DataRow("QDA", 0.3801, 0.5231, 0.1784)]
    [DataRow("NB", 0.3471, 0.4929, 0.1638)]
    [DataRow("KNN", 1.0000, 0.0000, 0.0000)]
    [DataRow("LDA", 0.2591, 0.5272, 0.4226)]
    public void ScoresAsScikitLearnDoes(string name, double first, double second, double third)
    {
        double[] scores = new double[3];
        ClassifierKind.All.Single(kind => kind.Name == name).Settings[0].Fit(Rows()).Score(Probes, scores);
        foreach ((double expected, double actual) in new[] { first, second, third }.Zip(scores))
        {
            Assert.AreEqual(expected, actual, 0.003);
        }
    }

    [TestMethod]
    public void TheTreeFindsTheNeighboursThatAFullSearchFinds()
    {
        // Each column is a permutation of the same values, so that standardising leaves the order of distances alone.
        var random = new Random(1);
        float[] values = [.. Enumerable.Range(0, 500).Select(_ => random.NextSingle())];
        var rows = new TrainingSet(["a", "b", "c"]);
        for (int i = 0; i < values.Length; i++)
        {
            rows.Add([values[i], values[i * 7 % 500], values[((i * 13) + 5) % 500]], random.Next(2));
        }

        float[] probes = [.. Enumerable.Range(0, 3 * 200).Select(_ => random.NextSingle())];
        double[] scores = new double[200];
        new NearestNeighbours(rows, 7).Score(probes, scores);
        foreach ((float[] probe, double score) in probes.Chunk(3).Zip(scores))
        {
            double Distance(int row) => rows.Row(row).ToArray().Zip(probe, (a, b) => Math.Pow(a - b, 2)).Sum();
            Assert.AreEqual(
                Enumerable.Range(0, rows.Count).OrderBy(Distance).Take(7).Average(row => rows.Labels[row]), score, 1e-6);
        }
    }

    [TestMethod]
    public void TheShippedTreesInBlocksGiveXGBoostsOwnScores()
    {
        TrainingSamples.NeedsXGBoost();
        BoostedTrees trees = ShippedModels.Load("ptc-t.json");
        var random = new Random(1);
        var rows = new TrainingSet(MorphologyFeatures.Names);
        for (int i = 0; i < 101; i++)
        {
            rows.Add([.. MorphologyFeatures.Names.Select(_ => MathF.Pow(random.NextSingle() - 0.4f, 5))], 0);
        }

        double[] scores = new double[rows.Count];
        trees.Score(rows.Values, scores);
        using var booster = Booster.FromJson(trees.Model.Json);
        foreach ((float margin, double score) in booster.Margins(rows).Zip(scores))
        {
            Assert.AreEqual(margin, Math.Log(score / (1 - score)), 1e-3);
        }
    }

    private static TrainingSet Rows()
    {
        var rows = new TrainingSet(["a", "b", "c"]);
        for (int i = 0; i < 2000; i++)
        {
            int label = i % 4 == 0 ? 1 : 0;
            double[] row = [Math.Sin(i * 1.1) + label, 5 * Math.Sin(i * 2.3) / (1 + label),
                Math.Sin(i * 3.7) + (0.5 * label * Math.Sin(i * 1.1))];
            rows.Add(Array.ConvertAll(row, value => (float)value), label);
        }

        return rows;
    }
}
