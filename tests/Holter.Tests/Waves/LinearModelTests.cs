using Holter.Signals;
using Holter.Training;
using Holter.Training.Linear;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Waves;

namespace Holter.Tests.Waves;

[TestClass]
public sealed class LinearModelTests
{
    private static readonly LinearRecipe[] Recipes = [.. ModelRecipes.InTrainingOrder.OfType<LinearRecipe>()];

    [TestMethod]
    public void TheCommittedArraysAreTheCommittedModels()
    {
        Assert.HasCount(3, Recipes);
        foreach (LinearRecipe recipe in Recipes)
        {
            string path = Repository.PathOf(DeviceTable.JsonPath(recipe));
            LinearModel model = LinearModel.TryRead(path)!;

            CollectionAssert.AreEqual(ShippedTables.Find(recipe.Name), model.Words);
            Assert.AreEqual(File.ReadAllText(path).ReplaceLineEndings(), model.Json.ReplaceLineEndings());
            Assert.AreEqual(
                File.ReadAllText(Repository.PathOf(DeviceTable.SourcePath(recipe))).ReplaceLineEndings(),
                CliRun.Of("model", "export", path).Output.ReplaceLineEndings());
        }
    }

    [TestMethod]
    [DataRow("linear_format\": 1", "linear_format\": 2", "reads format 1")]
    [DataRow("feature_set\": ", "feature_set\": 9", "feature set")]
    [DataRow("qrs-bounds", "u-bounds", "no linear model 'u-bounds'")]
    [DataRow("\"Rise+0\"", "\"Ripple\"", "does not compute the feature 'Ripple'")]
    [DataRow("\"Rise+0\": [", "\"Rise+0\": [1, ", "'Rise+0' needs two weights")]
    [DataRow("\"Rise+0\": [", "\"Rise+0\": [[", "not valid at line")]
    [DataRow("\"Rise+0\"", "\"Fall+0\"", "given twice")]
    [DataRow("linear_format\": 1", "linear_format\": \"1\"", "wrong type")]
    public void ExportRefusesADamagedModelByName(string text, string damaged, string message)
    {
        using var scratch = new ScratchFolder();
        string json = File.ReadAllText(Repository.PathOf("firmware/models/qrs-bounds.json"));
        File.WriteAllText(scratch.PathOf("model.json"), json.Replace(text, damaged, StringComparison.Ordinal));

        var run = CliRun.Of("model", "export", scratch.PathOf("model.json"));

        Assert.AreEqual((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
    }

    [TestMethod]
    public void AWeightBeyondTheTableIsRefused()
    {
        double[] features = [10, .. new double[Recipes[0].FeatureNames.Count - 1]];

        var refusal = Assert.ThrowsExactly<HolterException>(() =>
            LinearModel.Fit(Recipes[0], [new(features, 400, 0, 1)]));

        Assert.Contains("beyond the table", refusal.Message);
    }

    [TestMethod]
    public void TheFitRecoversKnownWeights()
    {
        var random = new Random(1);
        LinearRow[] rows =
        [
            .. Enumerable.Range(0, 200).Select(_ => new double[] { 256, random.Next(64), random.Next(64) })
                .Select(features => new LinearRow(features, -32 + (0.5 * features[1]) - features[2], 0, 1 + random.Next(3))),
        ];

        double[] weights = Ridge.Fit(rows, row => row.OnsetMs);

        Assert.IsLessThan(0.005, weights.Zip([-0.125, 0.5, -1], (found, expected) => Math.Abs(found - expected)).Max());
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(-1)]
    public void TheTableWeighsEachStepWithinTheSignalByItsSteepness(int sign)
    {
        // The first step lies before the signal. The others are a rise of one knee, and falls of three knees and of none.
        // One level step does not break the wave, so it is unbroken at all three.
        var outline = new Outline(stepsBefore: 2, stepsAfter: 2, contextCount: 1)
        {
            Levels = [999, 0, sign * 10, sign * -20, sign * -20],
            First = 1,
            Last = 4,
            Peak = 2,
            Sign = sign,
            Knee = 10,
        };
        short[] weights =
        [
            1, -1,
            50, 50, 50, 50, 50, 50,
            2, 3, 50, 50, 0, 0,
            50, 50, 5, 7, 0, 0,
            50, 50, 50, 50, 0, 1,
        ];

        new BoundaryTable(weights, new NoPacer()).Locate(outline);

        const int Unbroken = 64 * 30 / (30 + 3);
        Assert.AreEqual((256 + (2 * 32) + (5 * 48), -256 + (3 * 32) + (7 * 48) + Unbroken), (outline.Onset, outline.Offset));
    }
}
