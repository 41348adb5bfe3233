using Holter.Signals;
using Holter.Training;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Trees;

namespace Holter.Tests.Training;

[TestClass]
public sealed class TreeTableBuilderTests
{
    // Half a count in each of two trees whose largest leaf is 2. The leaves lie hundreds apart.
    private const double Rounding = 17;

    [TestMethod]
    [DataRow("2.5E0")]
    [DataRow("3E0")]
    [DataRow("-2.5E0")]
    [DataRow("0E0")]
    [DataRow("1E-6")]
    [DataRow("1.024E3")]
    [DataRow("-1.0225E3")]
    public void EveryIntegerTakesTheModelsOwnBranch(string condition)
    {
        TreeModel model = ModelJson.Parse(ModelJson.With("[2.5E0,", $"[{condition},"));
        var table = new TreeTable(TreeTableBuilder.Build(model, ["a", "b"]), new NoPacer());
        for (int b = -1100; b <= 1100; b++)
        {
            Assert.AreEqual(model.Margin([0, b]) * TreeTable.MarginOne, table.Margin([0, b]), Rounding);
        }
    }

    [TestMethod]
    public void ASubsetInAnotherOrderIsMappedByName()
    {
        var table = new TreeTable(TreeTableBuilder.Build(ModelJson.Parse(), ["b", "other", "a"]), new NoPacer());
        Assert.AreEqual(768, table.Margin([3, 0, -4]), Rounding);
        Assert.AreEqual(-512, table.Margin([-4, 0, 3]), Rounding);
    }

    [TestMethod]
    public void AModelMayReadAnyNumberOfFeatures()
    {
        TreeModel model = ModelJson.Parse();
        string[] names = ["a", .. Enumerable.Range(0, 298).Select(i => $"other{i}"), "b"];
        var table = new TreeTable(TreeTableBuilder.Build(model, names), new NoPacer());
        foreach ((int a, int b) in new[] { (0, 2), (-4, 3), (-3, 3) })
        {
            Assert.AreEqual(model.Margin([a, b]) * TreeTable.MarginOne, table.Margin([a, .. new int[298], b]), Rounding);
        }
    }

    [TestMethod]
    [DataRow(new string[0])]
    [DataRow(new[] { "f0", "f1" })]
    public void UnnamedColumnsAreTheFirmwaresInOrderOrMustBeNamed(string[] names)
    {
        TreeModel model = ModelJson.Parse(ModelJson.Named(names));
        CollectionAssert.AreEqual(
            TreeTableBuilder.Build(ModelJson.Parse(), ["a", "b"]), TreeTableBuilder.Build(model, ["a", "b"]));
        Assert.Contains(
            Setting.FeatureNames,
            Assert.ThrowsExactly<HolterException>(() => TreeTableBuilder.Build(model, ["a", "b", "c"])).Message);
    }

    [TestMethod]
    [DataRow("[2.5E0,", "[1.0245E3,", "splits 'b' at 1024.5")]
    [DataRow("2.5E-1,2E0", "2.5E-1,3.3E1", "leaf of 33")]
    [DataRow("[\"a\",\"b\"]", "[\"a\",\"age\"]", "'age'")]
    [DataRow("[\"a\",\"b\"]", "[\"a\",\"a\"]", "named twice")]
    public void RefusesWhatATableCannotHold(string text, string replacement, string cause)
    {
        TreeModel model = ModelJson.Parse(ModelJson.With(text, replacement));
        Assert.Contains(cause, Assert.ThrowsExactly<HolterException>(() => TreeTableBuilder.Build(model, ["a", "b"])).Message);
    }

    [TestMethod]
    public void TheOtherTablesCountTowardsTheAssemblysLimit()
    {
        int bytes = sizeof(short) * TreeTableBuilder.Build(ModelJson.Parse(), ["a", "b"]).Length;
        int othersThatFit = TreeTableBuilder.AssemblyTableBytes - TreeTableBuilder.ReservedBytes - bytes;
        Assert.HasCount(bytes / sizeof(short), TreeTableBuilder.Build(ModelJson.Parse(), ["a", "b"], othersThatFit));
        Assert.Contains(
            "64 KB", Assert.ThrowsExactly<HolterException>(
                () => TreeTableBuilder.Build(ModelJson.Parse(), ["a", "b"], othersThatFit + 1)).Message);
    }
}
