using System.Text.Json.Nodes;
using Holter.Datasets.Synthetic;
using Holter.Scoring.Waves;
using Holter.Tests.Training;
using Holter.Training;
using Holter.Training.Waves;

namespace Holter.Tests.Waves;

[TestClass]
public sealed class WaveRecordTests
{
    private static readonly SyntheticEcg Ecg = SyntheticEcg.Base with { Seconds = 6, RateHz = 500 };
    private static readonly WaveRecord Plain = SyntheticWaveRecords.Of(Ecg);

    [TestMethod]
    public void TheTruthMovesWithAStretchedSignal()
    {
        WaveRecord fast = Plain.Stretched(new CycleStretch(1, 0.7, 0.8, _ => 0.05), 360);

        Assert.AreEqual(0.09 + (0.7 * 0.31) + 0.05 + (0.8 * 0.16), fast.MeanRrSeconds, 1e-6);
        AssertLevels(fast, fast.Truth.P, Ecg.PMv);
        AssertLevels(fast, fast.Truth.T, Ecg.TMv);
    }

    [TestMethod]
    public void AMovedPLeavesNothingBehind()
    {
        WaveRecord blocked = Plain.WithP(-2, 0.15);

        AssertLevels(blocked, blocked.Truth.P, -2 * Ecg.PMv);
        AssertLevels(blocked, Plain.Truth.P, 0);
    }

    [TestMethod]
    public void NoTestRecordIsTrainedOn()
    {
        using ScratchFolder scratch = AFewRecords();
        var run = new TrainingRun(
            WaveRecipes.InTrainingOrder[0], new TrainingOptions(scratch.Root), new Dictionary<string, short[]>(), [], _ => { });

        CollectionAssert.AreEquivalent(
            new[] { "1", "2", "3", "4", "6", "7", "8", "9", "101", "803", "sel803", "A00001", "A00004", "synthetic" },
            WaveDataSet.Of(run).Records.Select(record => record.Record).Distinct().ToArray());
    }

    [TestMethod]
    public void AnExcerptIsLeftOutTogetherWithItsTape()
    {
        var validation = new WaveCrossValidation(new TrainingOptions(""), folds: 4, _ => { });

        Assert.AreEqual((3, 3, -1), (validation.FoldOf("sel803"), validation.FoldOf("803"), validation.FoldOf("synthetic")));
    }

    [TestMethod]
    public void CrossValidationScoresBothDatabasesAndCountsNothingFalseInQtdb()
    {
        TrainingSamples.NeedsXGBoost();
        using ScratchFolder scratch = AFewRecords();

        var run = CliRun.Of("model", "cross-validate", "--data", scratch.Root, "--folds", "2", "--json");

        JsonNode result = JsonNode.Parse(run.Output)!;
        JsonNode qtPeaks = result["qtdb"]!["waves"]!["total"]!["t_peak"]!;
        Assert.AreEqual(8, (int)result["ludb"]!["waves"]!["total"]!["records"]!);
        Assert.IsGreaterThan(90, (double)qtPeaks["sensitivity"]!);
        Assert.IsNull(qtPeaks["ppv"]);
    }

    /// <summary>Records of both sides from each database that the wave models learn from.</summary>
    private static ScratchFolder AFewRecords()
    {
        (string Folder, string Files)[] parts =
        [
            (Needs.Database("ludb"), "?.*"), (Needs.Database("nstdb"), "??.*"), (Needs.Database("qtdb"), "sel803.*"),
            (Needs.Database("mitdb"), "100.*"), (Needs.Database("mitdb"), "101.*"), (Needs.Database("svdb"), "803.*"),
            (Needs.Database("cinc2017"), "*.csv"), (Needs.Database("cinc2017"), "A00001.*"),
            (Needs.Database("cinc2017"), "A00004.*"), (Needs.Database("cinc2017"), "A00005.*"),
        ];
        var scratch = new ScratchFolder();
        foreach (string file in parts.SelectMany(part => Directory.EnumerateFiles(part.Folder, part.Files)))
        {
            string folder = Directory.CreateDirectory(scratch.PathOf(Directory.GetParent(file).Name)).FullName;
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }

        return scratch;
    }

    private static void AssertLevels(WaveRecord record, IReadOnlyList<ReferenceWave> waves, double expectedMv)
    {
        Assert.HasCount(6, waves);
        foreach (ReferenceWave wave in waves)
        {
            Assert.AreEqual(expectedMv, record.Millivolts[(int)Math.Round(wave.Peak * record.RateHz)], 0.005);
        }
    }
}
