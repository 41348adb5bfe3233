using Holter.Signals;
using Holter.Training;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Trees;

namespace Holter.Tests.Training;

[TestClass]
public sealed class BoosterTests
{
    [TestMethod]
    [DataRow(Objectives.Logistic, 4, "base_score", "0.2")]
    [DataRow(Objectives.Logistic, 1, "tree_method", "exact")]
    [DataRow(Objectives.Logistic, 7, "tree_method", "approx")]
    [DataRow(Objectives.Logistic, 3, "num_parallel_tree", "3")]
    [DataRow(Objectives.Logistic, 3, "booster", "dart")]
    [DataRow(Objectives.Logistic, 3, "gamma", "1e9")]
    [DataRow(Objectives.LogitRaw, 4, "base_score", "0.3")]
    [DataRow(Objectives.SquaredError, 5, "base_score", "-2")]
    [DataRow(Objectives.PseudoHuberError, 3, "min_child_weight", "50")]
    public void TableAndManagedModelGiveXGBoostsOwnMargins(string objective, int depth, string parameter, string value)
    {
        TrainingSamples.NeedsXGBoost();
        var settings = new BoosterSettings(12, depth, 0.3) { Objective = objective, Parameters = [(parameter, value)] };
        using var booster = Booster.Train(TrainingSamples.Rows(600, 1, Objectives.IsRegression(objective)), settings);
        TreeModel model = booster.ToModel();
        var table = new TreeTable(TreeTableBuilder.Build(model, TrainingSamples.Features), new NoPacer());

        TrainingSet unseen = TrainingSamples.Rows(1000, 2);
        float[] expected = booster.Margins(unseen);
        for (int i = 0; i < unseen.Count; i++)
        {
            Assert.AreEqual(expected[i], model.Margin(unseen.Row(i)), 1e-4);
            int margin = table.Margin(TrainingSamples.Integers(unseen.Row(i)));
            Assert.AreEqual(expected[i] * TreeTable.MarginOne, margin, TrainingSamples.Rounding(model));
        }
    }

    [TestMethod]
    public void TheSeedAloneDecidesTheModel()
    {
        TrainingSamples.NeedsXGBoost();
        static string Train(int seed)
        {
            var settings =
                new BoosterSettings(5, 3, 0.3) { Seed = seed, Parameters = [("subsample", 0.5), ("colsample_bynode", 0.6)] };
            using var booster = Booster.Train(TrainingSamples.Rows(300, 1), settings);
            return booster.ToJson();
        }

        string first = Train(1);
        Assert.AreNotEqual(first, Train(2));
        Assert.AreEqual(first, Train(1));
    }

    [TestMethod]
    public void AMissingLibraryIsMetWithHowToInstallIt()
    {
        using var folder = new ScratchFolder();
        string message = Assert.ThrowsExactly<HolterException>(() => XGBoostLibrary.Load(folder.PathOf("libxgboost.so"))).Message;
        Assert.Contains("apt install libxgboost0", message);
        Assert.Contains(XGBoostLibrary.PathSetting, message);
    }

    [TestMethod]
    public void XGBoostsOwnRefusalIsPassedOnInOneLine()
    {
        TrainingSamples.NeedsXGBoost();
        var settings = new BoosterSettings(1, 1, 0.3) { Parameters = [("subsample", 7)] };
        string message =
            Assert.ThrowsExactly<HolterException>(() => Booster.Train(TrainingSamples.Rows(10, 1), settings)).Message;
        Assert.Contains("subsample", message);
        Assert.DoesNotContain("\n", message);
    }
}
