using Holter.Budget;
using Holter.Datasets.Synthetic;
using Holter.Signals;

namespace Holter.Tests.Waves;

[TestClass]
public sealed class WaveCostTests
{
    [TestMethod]
    [DataRow(60, 9_000)]
    [DataRow(180, 8_500)]
    public void ABeatCostsLessAsTheRateRises(int bpm, int mostInstructions)
    {
        double AnalysisPerSecond(bool findsWaves)
        {
            using IRecording recording = (SyntheticEcg.Realistic with { Bpm = bpm, Seconds = 180 * 60 / bpm }).Open();
            return BudgetRun.Measure(recording, new BudgetOptions { FindsWaves = findsWaves }).Stages()
                .Where(stage => stage.Stage.StartsWith("Analysis", StringComparison.Ordinal))
                .Sum(stage => stage.InstructionsPerSecond);
        }

        Assert.IsInRange(1000, mostInstructions, (AnalysisPerSecond(true) - AnalysisPerSecond(false)) * 60 / bpm);
    }
}
