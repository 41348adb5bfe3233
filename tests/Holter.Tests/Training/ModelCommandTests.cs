using Holter.Training;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Trees;

namespace Holter.Tests.Training;

[TestClass]
public sealed class ModelCommandTests
{
    private static readonly ModelRecipe First = ModelRecipes.All[0];

    /// <summary>A model from elsewhere, over two of the first recipe's features.</summary>
    private static readonly string Foreign = ModelJson.Named(First.FeatureNames[1], First.FeatureNames[0]);

    [TestMethod]
    public void ExportGivesTheCommittedSourceWithSizeAndCost()
    {
        var run = CliRun.Of("model", "export", Repository.PathOf(DeviceModel.JsonPath(First)));
        Assert.AreEqual(File.ReadAllText(Repository.PathOf(DeviceModel.SourcePath(First))), run.Output);
        Assert.Contains($"{2 * ShippedTables.Find(First.Name).Length} bytes", run.Error);
        Assert.Contains("IL instructions", run.Error);
    }

    [TestMethod]
    public void NoTextOfTheModelOrItsFileNameReachesTheSource()
    {
        string hostile = ModelJson.With("\"attributes\":{}", "\"attributes\":{\"note\":\"*/ class Evil {} //\\n\"}", Foreign);
        CliRun run = Export(hostile, "class Evil {}.json", "--model", First.Name);
        Assert.AreEqual(0, run.ExitCode, run.Error);
        Assert.AreEqual(Export(Foreign, First.Name + ".json").Output, run.Output);
    }

    [TestMethod]
    public void UnnamedColumnsTakeTheNamesGiven() => Assert.AreEqual(
        Export(Foreign, First.Name + ".json").Output,
        Export(ModelJson.Named(), "m.json", "--model", First.Name, "--features",
            $"{First.FeatureNames[1]}, {First.FeatureNames[0]}").Output);

    [TestMethod]
    [DataRow("\"attributes\":{}", "\"attributes\":{\"nanoholter_feature_set\":\"0\"}", "nanoholter_feature_set")]
    [DataRow("\"attributes\":{}", "\"attributes\":{\"nanoholter_format\":\"2\"}", "nanoholter_format")]
    [DataRow("\"attributes\":{}", "\"attributes\":{\"nanoholter_model\":\"other\\nmodel\"}", "nanoholter_model")]
    [DataRow("binary:logistic", "reg:squarederror", "reg:squarederror")]
    public void AModelMadeForSomethingElseIsRefusedInOneLine(string text, string replacement, string cause)
    {
        CliRun run = Export(ModelJson.With(text, replacement, Foreign), "m.json", "--model", First.Name);
        Assert.AreEqual((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error.TrimEnd().Split('\n').Single());
    }

    [TestMethod]
    public void FormatOneIsRead()
    {
        string stamped = ModelJson.With("\"attributes\":{}", $$"""
            "attributes":{"nanoholter_format":"1","nanoholter_model":"{{First.Name}}",
            "nanoholter_feature_set":"{{First.FeatureSetVersion}}"}
            """, Foreign);
        Assert.Contains($"class {TableSource.ClassName(First.Name)}", Export(stamped, "m.json").Output);
    }

    [TestMethod]
    public void OutReplacesATableAndNothingElse()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("notes.cs"), "mine");
        int ExportTo(string name) => Export(Foreign, First.Name + ".json", "--out", folder.PathOf(name)).ExitCode;

        Assert.AreEqual((0, 0, 1), (ExportTo("table.cs"), ExportTo("table.cs"), ExportTo("notes.cs")));
        Assert.AreEqual("mine", File.ReadAllText(folder.PathOf("notes.cs")));
    }

    [TestMethod]
    [DataRow("no model 'nonsense'", "nonsense")]
    [DataRow("--trees from 1", "--trees", "0")]
    [DataRow("as its paper has it", "ptc", "--depth", "3")]
    [DataRow("holter data download")]
    public void TrainSaysWhatIsWrongAndWritesNothing(string cause, params string[] arguments)
    {
        TrainingSamples.NeedsXGBoost();
        using var folder = new ScratchFolder();
        var run = CliRun.Of(["model", "train", .. arguments, "--data", folder.Root, "--out-dir", folder.Root]);
        Assert.AreEqual(1, run.ExitCode);
        Assert.Contains(cause, run.Error);
        Assert.IsEmpty(Directory.GetFileSystemEntries(folder.Root));
    }

    [TestMethod]
    public void ARecipeTakesTheOverridesAndSeesTheTablesTrainedBeforeIt()
    {
        TrainingSamples.NeedsXGBoost();
        var trainer = new ModelTrainer(new TrainingOptions("unused", Seed: 7, Trees: 3, Depth: 2), _ => { });
        var second = new SampleRecipe("review");

        DeviceModel first = trainer.Train(new SampleRecipe("candidate")).Model;
        trainer.Train(second);

        Assert.AreEqual(
            (3, 2, "candidate"),
            (first.Model.Trees.Length, first.Model.Depth, first.Model.Attributes[DeviceModel.NameAttribute]));
        int[] features = new int[TrainingSamples.Features.Length];
        Assert.AreEqual(new TreeTable(first.Words, new NoPacer()).Margin(features), second.Candidate.Margin(features, 0));
    }

    [TestMethod]
    public void ImportanceGivesEachFeaturesShareOfTheGain()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("model.json"), ModelJson.Sample);

        string table = CliRun.Of(["model", "importance", folder.PathOf("model.json")]).Output;

        Assert.MatchesRegex(@"All features +100.0 +2\s+b +75.0 +1\s+a +25.0 +1", table);
    }

    private static CliRun Export(string json, string fileName, params string[] arguments)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf(fileName), json);
        return CliRun.Of(["model", "export", folder.PathOf(fileName), .. arguments]);
    }

    private sealed class SampleRecipe(string name) : ModelRecipe
    {
        public override string Name => name;

        public override IReadOnlyList<string> FeatureNames => TrainingSamples.Features;

        public IClassifier Candidate { get; private set; }

        public override TreeModel Train(TrainingRun run)
        {
            Candidate = run.Models().Trees(CandidateModel.Words);
            return run.Fit(TrainingSamples.Rows(200, run.Seed), new BoosterSettings(20, 5, 0.3));
        }
    }
}
