using Holter.Methods;

namespace Holter.Tests.Methods;

[TestClass]
public sealed class SignalTests
{
    private static readonly Signal Chirp = new([.. Enumerable.Range(0, 200).Select(i => 1 + Math.Sin(i * i / 300.0))], 360);

    /// <summary>The expected values are SciPy's <c>sosfiltfilt</c> at samples 0, 100 and 199.</summary>
    [TestMethod]
    [DataRow(35.0, 2, false, 1.0002934, 1.3890923, 1.0529613)]
    [DataRow(5.0, 2, true, -0.1026075, 0.9408034, 0.1632817)]
    [DataRow(0.5, 5, true, 0.2759642, 0.7246248, 0.3108947)]
    [DataRow(0.1, 2, true, 0.4740205, 1.5149362, 0.7472009)]
    public void FiltersAsSciPyDoes(double cutoffHz, int order, bool isHighPass, double first, double middle, double last)
    {
        Signal filtered = isHighPass ? Chirp.HighPass(cutoffHz, order) : Chirp.LowPass(cutoffHz, order);
        Assert.AreEqual(first, filtered[0], 1e-6);
        Assert.AreEqual(middle, filtered[100], 1e-6);
        Assert.AreEqual(last, filtered[199], 1e-6);
    }

    [TestMethod]
    public void ResamplingKeepsTimeAndShape()
    {
        Signal resampled = new Signal([.. Enumerable.Range(0, 360).Select(i => Math.Sin(50 * i / 360.0))], 360).Resampled(500);
        IEnumerable<int> awayFromTheEnds = Enumerable.Range(40, resampled.Length - 80);
        Assert.IsLessThan(1e-3, awayFromTheEnds.Max(i => Math.Abs(resampled[i] - Math.Sin(50 * i / 500.0))));
    }

    [TestMethod]
    public void APassGivesTheValueOfThePapersQuadratic()
    {
        double[] f = [3, -1, 4, 1, -5];
        double[] smoothed = [.. f];
        QuadraticSmoothing.Pass(smoothed);
        for (int i = 1; i < f.Length - 1; i++)
        {
            // The paper's H2 on the midpoints i - 1/2 and i + 1/2, with h = 1.
            (double left, double right) = ((f[i - 1] + f[i]) / 2, (f[i] + f[i + 1]) / 2);
            (double leftSlope, double rightSlope) = (f[i] - f[i - 1], f[i + 1] - f[i]);
            double b = ((rightSlope - leftSlope) / 2) - ((rightSlope + leftSlope) * i) + ((right - left) * 2 * i);
            Assert.AreEqual((right / 2) + (left / 2) - (b / 4), smoothed[i], 1e-12);
        }
    }

    [TestMethod]
    public void SelectionGivesThePtcPapersTable1()
    {
        int[] times = [1600, 800, 1635, 2400, 770, 3220, 3270, 4020, 2370, 4820];
        double[] scores = new double[5000];
        foreach ((int rank, int time) in times.Index())
        {
            scores[time] = 0.99 - (0.03 * rank);
        }

        CollectionAssert.AreEqual(
            new[] { 800, 1600, 2400, 3220, 4020, 4820 }, new RPeakRule(0.5, 50).Select(new Signal(scores, 1000), scores));
    }

    [TestMethod]
    public void ProminenceIsTheHeightAboveTheHigherBase()
    {
        double[] values = [9, 1, 3, 2, 6, 4, 3, 7, 0];
        Assert.AreEqual(new PeakProminence(1, 4, 6, 3), PeakProminence.Of(values, 4));
        Assert.AreEqual(new PeakProminence(3, 4, 5, 2), PeakProminence.Of(values, 4, reach: 1));
    }

    [TestMethod]
    public void TheElevenFeaturesAreThoseOfThePaper()
    {
        float[] row = new float[MorphologyFeatures.Names.Count];
        new MorphologyFeatures(new Signal([1, 2, 6, 4, 2], 500), halfWindow: 2).Write(2, row);
        CollectionAssert.AreEqual(new[] { 3, (float)Math.Sqrt(3.2), -1.5f, 3, 0.5f, -1.5f, 0.2f, 25f / 16, 6, 6, 1 }, row);
    }

    [TestMethod]
    public void RankingCountsTiesAsScikitLearnDoes()
    {
        var ranking = Ranking.Of([0.1, 0.4, 0.35, 0.8, 0.4], [false, false, true, true, true]);
        Assert.AreEqual(0.75, ranking.Auc, 1e-12);
        Assert.AreEqual((1 + (2.0 / 3) + 0.75) / 3, ranking.AveragePrecision, 1e-12);
    }
}
