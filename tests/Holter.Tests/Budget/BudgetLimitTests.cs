using System.Collections.Concurrent;
using Holter.Budget;
using Holter.Cli.Budget;
using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Signals;

namespace Holter.Tests.Budget;

/// <summary>The limits of docs/budget.md. The counts are exact, so these cannot fail by chance.</summary>
[TestClass]
public sealed class BudgetLimitTests
{
    private const string Resting = "mitdb/100", Irregular = "mitdb/203", Noisy = "nstdb/119e06";
    private const string At60Bpm = "60", At180Bpm = "180";

    private static readonly BudgetOptions Usual = new();
    private static readonly BudgetOptions Busiest = new() { StreamsWaveform = true, HasBleClient = true };
    private static readonly ConcurrentDictionary<(string, BudgetOptions), Lazy<BudgetReport>> Reports = new();

    [TestMethod]
    [DataRow(Resting, 150_000)]
    [DataRow(Irregular, 200_000)]
    [DataRow(Noisy, 200_000)]
    [DataRow(At60Bpm, 150_000)]
    public void InstructionsASecondStayWithinTheLimit(string input, int limit)
    {
        BudgetReport report = Measure(input, Usual);

        Assert.IsFalse(report.Timing.WasOverloaded, Profile(report));
        Assert.IsLessThanOrEqualTo(limit, report.InstructionsPerSecond, Profile(report));
    }

    [TestMethod]
    [DataRow(Resting)]
    [DataRow(At60Bpm)]
    public void TheWaveformAddsAtMost30000InstructionsASecond(string input)
    {
        BudgetReport report = Measure(input, Usual with { StreamsWaveform = true });

        Assert.IsFalse(report.Timing.WasOverloaded, Profile(report));
        Assert.IsInRange(1, 30_000, report.InstructionsPerSecond - Measure(input, Usual).InstructionsPerSecond, Profile(report));
    }

    [TestMethod]
    [DataRow(Resting, false)]
    [DataRow(Irregular, false)]
    [DataRow(Noisy, false)]
    [DataRow(At60Bpm, true)]
    [DataRow(At180Bpm, true)]
    public void NoStretchPasses600InstructionsAndNothingIsAllocated(string input, bool isBusiest)
    {
        BudgetReport report = Measure(input, isBusiest ? Busiest : Usual);

        Assert.IsLessThanOrEqualTo(600, report.LongestGapInstructions, Profile(report));
        Assert.AreEqual(0, report.AllocationsPerSecond, Profile(report));
    }

    [TestMethod]
    [DataRow(Resting, false)]
    [DataRow(Irregular, false)]
    [DataRow(Noisy, false)]
    [DataRow(At60Bpm, true)]
    [DataRow(At180Bpm, true)]
    public void NoSampleIsLostAt4MicrosecondsAnInstruction(string input, bool isBusiest)
    {
        BudgetReport report = Measure(input, (isBusiest ? Busiest : Usual) with { InstructionMicroseconds = 4 });

        Assert.AreEqual((0, 0), (report.Timing.LostSamples, report.Timing.ChipRestarts), Profile(report));
        Assert.IsLessThanOrEqualTo(600, report.LongestGapInstructions, Profile(report));
    }

    [TestMethod]
    public void ASlowProcessorShedsWorkAndLosesSamples()
    {
        Timing timing = Measure(At180Bpm, Busiest with { InstructionMicroseconds = 14 }).Timing;

        Assert.IsGreaterThan(timing.WavesShedSeconds, timing.WaveformShedSeconds);
        Assert.IsGreaterThan(0, timing.WavesShedSeconds);
        Assert.IsGreaterThan(0, timing.LostSamples);
    }

    private static BudgetReport Measure(string input, BudgetOptions options) => Reports.GetOrAdd((input, options), _ => new(() =>
    {
        using IRecording recording = input.Split('/') is [string database, string record]
            ? Recording.Open(Path.Combine(Needs.Database(database), record))
            : (SyntheticEcg.Realistic with { Bpm = input == At60Bpm ? 60 : 180, Seconds = 120 }).Open();
        return BudgetRun.Measure(recording, options);
    })).Value;

    private static string Profile(BudgetReport report)
    {
        using var text = new StringWriter();
        BudgetText.Write(text, report, profile: false);
        return $"\n{text}";
    }
}
