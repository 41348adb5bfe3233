using Holter.Budget.Counting;
using Holter.Training;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Trees;

namespace Holter.Tests.Training;

[TestClass]
public sealed class ShippedModelTests
{
    public static IEnumerable<string> Names => ModelRecipes.All.Select(recipe => recipe.Name);

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void TheCommittedArrayIsTheCommittedModel(string name)
    {
        ModelRecipe recipe = ModelRecipes.Named(name);
        TreeModel model = Committed(recipe);
        var exported = DeviceModel.From(recipe, model, ModelTrainer.OtherTableBytes(recipe));

        CollectionAssert.AreEqual(exported.Words, ShippedTables.Find(name));
        Assert.AreEqual(exported.Source, File.ReadAllText(Repository.PathOf(DeviceModel.SourcePath(recipe))));
    }

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void TheCommittedArrayGivesXGBoostsOwnMargins(string name)
    {
        TrainingSamples.NeedsXGBoost();
        ModelRecipe recipe = ModelRecipes.Named(name);
        TreeModel model = Committed(recipe);
        List<string> columns =
            [.. model.FeatureNames.Any(recipe.FeatureNames.Contains) ? model.FeatureNames : recipe.FeatureNames];
        TrainingSet rows = RowsAtTheThresholds(model, columns);
        using var booster = Booster.FromJson(model.Json);
        var table = new TreeTable(ShippedTables.Find(name), new NoPacer());
        foreach ((int i, float margin) in booster.Margins(rows, model.Trees.Length).Index())
        {
            int[] row = TrainingSamples.Integers(rows.Row(i));
            int[] features = [.. recipe.FeatureNames.Select(feature => row.ElementAtOrDefault(columns.IndexOf(feature)))];
            Assert.AreEqual(margin * TreeTable.MarginOne, table.Margin(features), TrainingSamples.Rounding(model));
        }
    }

    [TestMethod]
    [DataRow(1, 1)]
    [DataRow(4, 48)]
    [DataRow(3, 10)]
    [DataRow(7, 5)]
    public void TheStatedCostIsWhatTheDeviceBuildExecutes(int depth, int trees)
    {
        long counted = new CountingContext(CountedFirmware.Shipped).Call(CountInside, depth, trees);
        Assert.AreEqual(counted, TableCost.Instructions(EmptyTable(depth, trees)), 0.05 * counted);
    }

    private static long CountInside(int depth, int trees)
    {
        object Create(string type, params object[] arguments) =>
            Activator.CreateInstance(
                Meter.Firmware.Select(assembly => assembly.GetType(type)).First(found => found is not null), arguments);

        object table = Create(
            "NanoHolter.Analysis.Trees.TreeTable", EmptyTable(depth, trees), Create("NanoHolter.Analysis.NoPacer"), int.MaxValue);
        long before = Meter.Instructions;
        table.GetType().GetMethod("Margin").Invoke(table, [new int[1], 0L]);
        return Meter.Instructions - before;
    }

    private static short[] EmptyTable(int depth, int trees) =>
        [(short)depth, 0, 1, .. new short[trees * TreeTable.TreeLength(depth)]];

    private static TreeModel Committed(ModelRecipe recipe) =>
        TreeModelReader.Read(Repository.PathOf(DeviceModel.JsonPath(recipe)));

    /// <summary>Each feature is on, or next to, one of the values at which the model splits it.</summary>
    private static TrainingSet RowsAtTheThresholds(TreeModel model, List<string> columns)
    {
        ILookup<int, float> thresholds =
            model.Trees.SelectMany(tree => tree.Nodes).ToLookup(node => node.Feature, node => node.Value);
        float[][] choices =
            [.. Enumerable.Range(0, model.FeatureCount).Select(feature => thresholds[feature].DefaultIfEmpty().ToArray())];
        var random = new Random(1);
        var rows = new TrainingSet(columns);
        for (int i = 0; i < 2000; i++)
        {
            rows.Add([.. choices.Select(values => MathF.Round(values[random.Next(values.Length)]) + random.Next(-1, 2))], 0);
        }

        return rows;
    }
}
