using Holter.Training;
using Holter.Training.Linear;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Trees;
using NanoHolter.Analysis.Waves;

namespace Holter.Tests.Training;

/// <summary>Models as each version of their formats stored them. Add a sample for a new version, and never change one.</summary>
[TestClass]
public sealed class StoredModelTests
{
    private const string CandidateFeatures =
        "Mean Deviation Asymmetry Prominence Slope Curvature Trend Roughness Amplitude Maximum Minimum SpreadMs Steepness " +
        "UsualLikeness NearestLikeness EchoLikeness CoreMisfit UsualSteadiness ShareOfUsual ShareOfRecent ShareOfLastBeat " +
        "ShareOfRejected ShareOfPrevious ShareOfNext ShareOfActivityBefore ShareOfActivityAfter ShareOfNoise " +
        "SinceBeatIn4Ms Timeliness UsualRrIn4Ms Irregularity Doubt";

    private const string ReviewFeatures =
        "Margin Likeness ShareOfUsual ShareOfNext LastMargin NextMargin RivalMargin BetterTimedMargin BeforeIn4Ms " +
        "AfterIn4Ms TimelinessBefore TimelinessAfter TimelinessWithout ShareOfLastInterval Misfit Irregularity Doubt";

    private const string LabelFeatures =
        "UsualLikeness UnlikenessShare SpreadMs UsualSpreadMs ExtraSpreadMs Sharpness SharpnessShare Steepness " +
        "ShareOfUsual Timeliness ShareOfLastInterval ShareOfSinusInterval IntervalIn4Ms Irregularity SinusIrregularity " +
        "KinWeightShare KinLikeness KinTimeliness KinRebound KinExtraSpreadMs KinUsualLikeness UsualWeight " +
        "UsualTimeliness PWaveChange PWaveChangeShare TWaveChange TWaveChangeShare TWaveHeight LastLikeness " +
        "LastTimeliness BeatMargin Doubt";

    private const string PeakFeatures =
        "TimeMs GapMs RoomMs Phase ShareOfRival ShareOfThird Turns ShareOfQrs WayOfQrs SignOfT Sharpness DropNearBefore " +
        "DropNearAfter DropFarBefore DropFarAfter UnrestBefore Recurrence Mismatch UsualRr Irregularity QrsMs";

    [TestMethod]
    [DataRow("candidate", CandidateFeatures)]
    [DataRow("review", ReviewFeatures)]
    [DataRow("ventricular", LabelFeatures)]
    [DataRow("supraventricular", LabelFeatures)]
    [DataRow("t-peak", PeakFeatures)]
    [DataRow("p-peak", PeakFeatures)]
    public void TheFeaturesOfVersion1KeepTheirNamesAndPlaces(string model, string features)
    {
        ModelRecipe recipe = ModelRecipes.Named(model);
        string[] names = features.Split(' ');
        TreeModel unnamed = ModelJson.Parse(
            ModelJson.With("\"num_feature\":\"2\"", $"\"num_feature\":\"{names.Length}\"", ModelJson.Named()));

        Assert.AreEqual(1, recipe.FeatureSetVersion);
        CollectionAssert.AreEqual(names, recipe.FeatureNames.Take(names.Length).ToArray());
        CollectionAssert.AreEqual(
            DeviceModel.From(recipe, unnamed.WithFeatureNames(names), 0).Words, DeviceModel.From(recipe, unnamed, 0).Words);
    }

    // The margins are those of XGBoost 1.7.4's Python package, for a row with one value in every column.
    [TestMethod]
    [DataRow(0, -4.1508117)]
    [DataRow(100, -3.718893)]
    [DataRow(300, 1.8879356)]
    public void TreesOfVersion1KeepTheirMargins(int value, double margin)
    {
        TreeModel model = TreeModelReader.Read(SamplePath("version-1-trees.json"));
        ModelRecipe recipe = ModelRecipes.Named(model.Attributes[DeviceModel.NameAttribute]);
        var table = new TreeTable(DeviceModel.From(recipe, model, otherTableBytes: 0).Words, new NoPacer());

        Assert.AreEqual("1", model.Attributes[DeviceModel.FormatAttribute]);
        Assert.AreEqual(
            margin * TreeTable.MarginOne,
            table.Margin([.. recipe.FeatureNames.Select(_ => value)]),
            TrainingSamples.Rounding(model));
    }

    [TestMethod]
    [DataRow("Constant", -0.087890625, 0.0322265625)]
    [DataRow("Rise-4", -0.6279296875, 0.1572265625)]
    [DataRow("Fall+5", 0.0048828125, 0.2421875)]
    public void ALinearModelOfVersion1KeepsItsWeights(string feature, double onsetMs, double offsetMs)
    {
        LinearModel model = LinearModel.TryRead(SamplePath("version-1-linear.json"));
        short[] pair = model.Recipe.FeatureNames.Zip(model.Words.Chunk(2)).Single(named => named.First == feature).Second;

        Assert.AreEqual("p-bounds", model.Recipe.Name);
        Assert.AreEqual((onsetMs * BoundaryTable.OneMs, offsetMs * BoundaryTable.OneMs), (pair[0], pair[1]));
    }

    private static string SamplePath(string name) => Repository.PathOf($"tests/Holter.Tests/Training/{name}");
}
