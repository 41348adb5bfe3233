using System.Text.RegularExpressions;
using Holter.Signals;
using Holter.Training;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Trees;

namespace Holter.Tests.Training;

[TestClass]
public sealed partial class TreeModelReaderTests
{
    [TestMethod]
    [DataRow(0f, 2f, -0.5f)]
    [DataRow(-4f, 2.5f, 0.75f)]
    [DataRow(-3f, 3f, 2.5f)]
    [DataRow(0f, float.NaN, -0.5f)]
    [DataRow(float.NaN, 3f, 2.5f)]
    public void WalksPastPrunedNodesAndSendsMissingValuesTheirWay(float a, float b, float margin) =>
        Assert.AreEqual(margin, ModelJson.Parse().Margin([a, b]));

    [TestMethod]
    [DataRow("\"[5E-1]\"", "\"2E-1\"", -0.5 - 1.386294)]
    [DataRow("\"[5E-1]\"", "\"[8E-1]\"", -0.5 + 1.386294)]
    [DataRow("binary:logistic", "binary:logitraw", 0.0)]
    [DataRow("\"attributes\":{}", "\"attributes\":{\"best_iteration\":\"0\",\"best_score\":\"0.3\"}", -1.0)]
    [DataRow("\"attributes\":{}", "\"attributes\":{\"scikit_learn\":\"{\\\"missing\\\": NaN}\"}", -0.5)]
    [DataRow("\"name\":\"gbtree\"", "\"name\":\"gbtree\",\"weight_drop\":[2E0,1E0]", -1.5)]
    [DataRow("\"tree_info\"", "\"weight_drop\":[2E0,1E0],\"tree_info\"", -1.5)]
    [DataRow("\"tree_info\"", "\"weight_drop\":[],\"tree_info\"", -0.5)]
    [DataRow("\"default_left\":[0]", "\"default_left\":[false]", -0.5)]
    public void ReadsWhatEachVersionWrites(string text, string replacement, double margin) =>
        Assert.AreEqual(margin, ModelJson.Parse(ModelJson.With(text, replacement)).Margin([0, 0]), 1e-5);

    [TestMethod]
    [DataRow("binary:logistic", "multi:softprob", "multi:softprob")]
    [DataRow("binary:logistic", "binary:hinge", "binary:hinge")]
    [DataRow("\"name\":\"gbtree\"", "\"name\":\"gblinear\"", "gblinear")]
    [DataRow("\"num_target\":\"1\"", "\"num_target\":\"2\"", "several outputs")]
    [DataRow("\"split_type\":[0,0,0,", "\"split_type\":[0,0,1,", "categorical")]
    [DataRow("[1,-1,5,", "[1,-1,0,", "node 0 twice")]
    [DataRow("[1,-1,5,", "[1,-1,70,", "node 70")]
    [DataRow("\"split_indices\":[1,", "\"split_indices\":[2,", "feature 2")]
    [DataRow("[2.5E0,-1E0", "[2.5E0,NaN", "no finite value")]
    [DataRow("\"split_conditions\":[5E-1]", "\"split_conditions\":[]", "split_conditions")]
    [DataRow("[5E-1]\",", "[1E0]\",", "base_score")]
    [DataRow("\"num_trees\":\"2\"", "\"num_trees\":\"3\"", "num_trees")]
    [DataRow("[3,1,0]", "[4,0,0]", "after 3.x")]
    [DataRow("\"learner\"", "\"teacher\"", "\"learner\" is missing")]
    [DataRow("{\"learner\"", "{L\0\0\0", "UBJSON")]
    [DataRow(ModelJson.Sample, "[{\"nodeid\":0}]", "dump")]
    [DataRow(ModelJson.Sample, "", "not valid JSON")]
    public void RefusesByName(string text, string replacement, string cause)
    {
        string json = ModelJson.With(text, replacement);
        Assert.Contains(cause, Assert.ThrowsExactly<HolterException>(() => ModelJson.Parse(json)).Message);
    }

    [TestMethod]
    public void ImportanceIsTheShareOfGainAndTheCountOfSplits() =>
        CollectionAssert.AreEqual(new[] { (0.25, 1), (0.75, 1) }, ModelJson.Parse().Importance());

    [TestMethod]
    public void ADamagedModelIsRefusedOrGivesATableThatAgreesWithIt()
    {
        string[] tokens = [.. Token().Matches(ModelJson.Sample).Select(match => match.Value)];
        string[] replacements =
            [.. tokens.Distinct(), "", "-2", "1e39", "1E-60", "2147483648", "\"-1\"", "\"99999999999\"", "null", "[]",
                "{}", "\"\\ud800\""];
        var random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 4000; trial++)
        {
            string[] damaged = [.. tokens];
            for (int edit = 0; edit <= trial % 2; edit++)
            {
                damaged[random.Next(tokens.Length)] = replacements[random.Next(replacements.Length)];
            }

            try
            {
                TreeModel model = ModelJson.Parse(string.Concat(damaged));
                var table = new TreeTable(TreeTableBuilder.Build(model, ["a", "b"], columnNames: ["a", "b"]), new NoPacer());
                Assert.AreEqual(
                    model.Margin([-4, 3]) * TreeTable.MarginOne, table.Margin([-4, 3]), TrainingSamples.Rounding(model));
                accepted++;
            }
            catch (HolterException refusal)
            {
                Assert.IsLessThan(400, refusal.Message.Length);
            }
        }

        Assert.IsGreaterThan(50, accepted);
    }

    [GeneratedRegex("\"[^\"]*\"|[-\\w.]+|[^\\s]")]
    private static partial Regex Token();
}
