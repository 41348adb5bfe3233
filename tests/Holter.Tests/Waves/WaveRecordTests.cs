using Holter.Datasets.Synthetic;
using Holter.Scoring.Waves;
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
    public void NoTestRecordIsALesson()
    {
        using var scratch = new ScratchFolder();
        foreach (string file in Directory.EnumerateFiles(Needs.Database("ludb"), "?.*")
            .Concat(Directory.EnumerateFiles(Needs.Database("nstdb"), "??.*")))
        {
            string folder = Directory.CreateDirectory(scratch.PathOf(Directory.GetParent(file).Name)).FullName;
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }

        var run = new TrainingRun(
            WaveRecipes.InTrainingOrder[0], new TrainingOptions(scratch.Root), new Dictionary<string, short[]>(), [], _ => { });

        CollectionAssert.AreEquivalent(
            new[] { "1", "2", "3", "4", "6", "7", "8", "9", "synthetic" },
            WaveDataSet.Of(run).Records.Select(record => record.Record).Distinct().ToArray());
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
