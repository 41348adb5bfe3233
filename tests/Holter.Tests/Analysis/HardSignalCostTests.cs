using Holter.Budget;
using Holter.Datasets.Synthetic;

namespace Holter.Tests.Analysis;

/// <summary>The budget holds for signals that are no ECG at all.</summary>
[TestClass]
public sealed class HardSignalCostTests
{
    private const double AdcFullScaleMv = 403;

    [TestMethod]
    public void NoInputInTheAdcsRangeBreaksThe600InstructionLimit() => WildSignal.Seeds.SampleSeeded(40, seed =>
    {
        BudgetReport report = BudgetRun.Measure(WildSignal.From(seed, 250, AdcFullScaleMv).Open(), new BudgetOptions());

        Assert.IsLessThanOrEqualTo(600, report.LongestGapInstructions, $"{report.LongestStretches[0]}");
        Assert.AreEqual(0, report.AllocationsPerSecond);
    });

    [TestMethod]
    public void FaintNoiseAfterASignalCostsTheSameHoweverLongItLasts()
    {
        double[] tenBeats = [.. Enumerable.Range(0, 10).Select(i => i + 0.5)];
        double Cost(double seconds) => BudgetRun.Measure(
            (SyntheticEcg.Base with { Seconds = seconds, BeatSeconds = tenBeats, MuscleMv = 0.02 }).Open(),
            new BudgetOptions()).InstructionsPerSecond;

        Assert.AreEqual(1, Cost(3600) / Cost(360), 0.05);
    }
}
