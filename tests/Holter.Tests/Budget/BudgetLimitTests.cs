using System.Collections.Concurrent;
using System.Globalization;
using Holter.Budget;
using Holter.Budget.Images;
using Holter.Cli.Budget;
using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Signals;
using NanoHolter.Monitor;

namespace Holter.Tests.Budget;

/// <summary>The limits of docs/budget.md. The counts are exact, so these cannot fail by chance.</summary>
[TestClass]
public sealed class BudgetLimitTests
{
    private const string Resting = "mitdb/100", Irregular = "mitdb/203", Noisy = "nstdb/119e06", Fibrillating = "vfdb/426";
    private const string At60Bpm = "60", At180Bpm = "180";

    // Instructions a second.
    private const int RestingLimit = 110_000, HardLimit = 145_000, WaveformLimit = 25_000;

    private static readonly BudgetOptions Usual = new();
    private static readonly BudgetOptions Busiest = new() { StreamsWaveform = true, HasBleClient = true };
    private static readonly ConcurrentDictionary<(string, BudgetOptions), Lazy<BudgetReport>> Reports = new();

    [TestMethod]
    [DataRow(Resting, RestingLimit)]
    [DataRow(Irregular, HardLimit)]
    [DataRow(Noisy, HardLimit)]
    [DataRow(Fibrillating, HardLimit)]
    [DataRow(At60Bpm, RestingLimit)]
    public void InstructionsASecondStayWithinTheLimit(string input, int limit)
    {
        BudgetReport report = Measure(input, Usual);

        Assert.IsFalse(report.Timing.WasOverloaded, Profile(report));
        Assert.IsLessThanOrEqualTo(limit, report.InstructionsPerSecond, Profile(report));
    }

    [TestMethod]
    [DataRow(Resting)]
    [DataRow(At60Bpm)]
    public void WhatTheWaveformAddsStaysWithinTheLimit(string input)
    {
        BudgetReport report = Measure(input, Usual with { StreamsWaveform = true });

        Assert.IsFalse(report.Timing.WasOverloaded, Profile(report));
        double added = report.InstructionsPerSecond - Measure(input, Usual).InstructionsPerSecond;
        Assert.IsInRange(1, WaveformLimit, added, Profile(report));
    }

    [TestMethod]
    [DataRow(Resting, false)]
    [DataRow(Irregular, false)]
    [DataRow(Noisy, false)]
    [DataRow(Fibrillating, false)]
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
    [DataRow("40")]
    [DataRow(At60Bpm)]
    [DataRow("100")]
    [DataRow("140")]
    [DataRow(At180Bpm)]
    public void TheRecorderImageLosesNoSampleAt4MicrosecondsAnInstruction(string input)
    {
        BudgetReport report = Measure(input, At4Microseconds(FirmwareImage.Recorder));

        Assert.AreEqual((0, 0), (report.Timing.LostSamples, report.Timing.ChipRestarts), Profile(report));
    }

    [TestMethod]
    public void TheRecorderImageFitsIn70000Bytes()
    {
        BudgetReport report = Measure(At60Bpm, At4Microseconds(FirmwareImage.Recorder));

        Assert.IsLessThanOrEqualTo(70_000, Math.Max(report.Image.HeapBytes, ImageHeap.RecorderBytes), Profile(report));
    }

    [TestMethod]
    [DataRow("recorder", ImageHeap.RecorderBytes, ImageHeap.RecorderBytesBeforeMain)]
    [DataRow("bluetooth", ImageHeap.BluetoothBytes, ImageHeap.BluetoothBytesBeforeMain)]
    public void TheFirmwareKnowsTheHeapThatItNeeds(string name, int neededBytes, int bytesBeforeMain)
    {
        ImageFootprint image = Measure(At60Bpm, At4Microseconds(FirmwareImage.All.Single(known => known.Name == name))).Image;
        string remedy = $"In ImageHeap.cs, round up {image.HeapBytes} bytes needed and {image.BytesBeforeMain} before Main.";

        Assert.IsInRange(image.HeapBytes, image.HeapBytes + 2000, neededBytes, remedy);
        Assert.IsInRange(image.BytesBeforeMain, image.BytesBeforeMain + 1000, bytesBeforeMain, remedy);
    }

    [TestMethod]
    public void TheFirmwareKnowsWhat500SpsAddsToThatHeap()
    {
        BudgetOptions usual = At4Microseconds(FirmwareImage.Recorder);
        BudgetOptions faster = usual with { SamplesPerSecond = 500, InstructionMicroseconds = 1 };

        int extraBytes = Measure(At60Bpm, faster).Image.HeapBytes - Measure(At60Bpm, usual).Image.HeapBytes;

        Assert.IsInRange(extraBytes, extraBytes + 1000, ImageHeap.ExtraBytesAt500Sps, "Round that up in ImageHeap.cs.");
    }

    [TestMethod]
    public void ASlowProcessorShedsWorkAndLosesSamples()
    {
        Timing timing = Measure(At180Bpm, Busiest with { InstructionMicroseconds = 14 }).Timing;

        Assert.IsGreaterThan(timing.WavesShedSeconds, timing.WaveformShedSeconds);
        Assert.IsGreaterThan(0, timing.WavesShedSeconds);
        Assert.IsGreaterThan(0, timing.LostSamples);
    }

    private static BudgetOptions At4Microseconds(FirmwareImage image) => new() { Image = image, InstructionMicroseconds = 4 };

    private static BudgetReport Measure(string input, BudgetOptions options) => Reports.GetOrAdd((input, options), _ => new(() =>
    {
        using IRecording recording = input.Split('/') is [string database, string record]
            ? Recording.Open(Path.Combine(Needs.Database(database), record))
            : (SyntheticEcg.Realistic with { Bpm = int.Parse(input, CultureInfo.InvariantCulture), Seconds = 120 }).Open();
        return BudgetRun.Measure(recording, options);
    })).Value;

    private static string Profile(BudgetReport report)
    {
        using var text = new StringWriter();
        BudgetText.Write(text, report, profile: false);
        return $"\n{text}";
    }
}
