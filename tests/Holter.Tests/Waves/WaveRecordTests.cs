using Holter.Datasets.Synthetic;
using Holter.Scoring.Waves;
using Holter.Training.Waves;

namespace Holter.Tests.Waves;

[TestClass]
public sealed class WaveRecordTests
{
    private static readonly SyntheticEcg Ecg = SyntheticEcg.Base with { Seconds = 6, RateHz = 500 };
    private static readonly WaveRecord TrainingRecord = SyntheticWaveRecords.Of(Ecg);

    [TestMethod]
    public void TheTruthMovesWithAStretchedSignal()
    {
        WaveRecord fast = TrainingRecord.Stretched(new CycleStretch(1, 0.7, 0.8, _ => 0.05), 360);

        Assert.AreEqual(0.09 + (0.7 * 0.31) + 0.05 + (0.8 * 0.16), fast.MeanRrSeconds, 1e-6);
        AssertLevels(fast, fast.Truth.P, Ecg.PMv);
        AssertLevels(fast, fast.Truth.T, Ecg.TMv);
    }

    [TestMethod]
    public void AMovedPLeavesNothingBehind()
    {
        WaveRecord blocked = TrainingRecord.WithP(-2, 0.15);

        AssertLevels(blocked, blocked.Truth.P, -2 * Ecg.PMv);
        AssertLevels(blocked, TrainingRecord.Truth.P, 0);
    }

    [TestMethod]
    public void NoTestRecordIsALesson()
    {
        using var scratch = new ScratchFolder();
        foreach (string file in Directory.EnumerateFiles(Needs.Database("ludb"))
            .Where(file => Path.GetFileNameWithoutExtension(file) is "4" or "5"))
        {
            File.Copy(file, scratch.PathOf(Path.GetFileName(file)));
        }

        var curriculum = new WaveDataSet(name => name == "ludb" ? scratch.Root : Needs.Database(name), seed: 1);

        CollectionAssert.AreEquivalent(
            new[] { "4", "synthetic" }, curriculum.Map(record => record.Record).Distinct().ToArray());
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
