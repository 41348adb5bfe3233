using CsCheck;
using Holter.Formats;

namespace Holter.Tests.Recordings;

/// <summary>The rate and the gaps that a time column gives.</summary>
[TestClass]
public sealed class TimeColumnTests
{
    private const int RowCount = 6000;

    [TestMethod]
    [DataRow(128)]
    [DataRow(250)]
    [DataRow(360)]
    [DataRow(512.5)]
    [DataRow(700)]
    [DataRow(1000)]
    public void WholeMillisecondsGiveTheExactRateAndALongGap(double rateHz) =>
        Check(rateHz, n => Math.Round(n / rateHz, 3), n => n is >= 3000 and < 3500);

    [TestMethod]
    public void SingleLostRowsAreGapsEvenWhenFrequent() => Check(360, n => Math.Round(n / 360.0, 3), n => n % 37 == 20);

    [TestMethod]
    public void JitterMovesNoSampleAndHidesNoGap() =>
        Gen.Select(Gen.Int, Gen.Double[0, 0.9], Gen.Int[300, 5000], Gen.Int[5, 600]).SampleSeeded(15, sample =>
        {
            (int seed, double jitterSamples, int gapStart, int gapLength) = sample;
            var random = new Random(seed);
            Check(
                250,
                n => (n + (jitterSamples * ((2 * random.NextDouble()) - 1))) / 250,
                n => n >= gapStart && n < gapStart + gapLength);
        });

    [TestMethod]
    [DataRow(10)]
    [DataRow(73)]
    [DataRow(250)]
    public void RowsThatShareATimeAreSpreadEvenly(int burstRows) =>
        Check(250, n => n / burstRows * burstRows / 250.0, n => n / burstRows - (3000 / burstRows) is >= 0 and < 3);

    [TestMethod]
    public void AStallThatCatchesUpIsNoGap() => Check(250, n => n is >= 2000 and < 2025 ? 2025 / 250.0 : n / 250.0, _ => false);

    [TestMethod]
    public void ACounterThatWrapsStillShowsLostRows()
    {
        IEnumerable<string> rows = Enumerable.Range(0, RowCount).Where(n => n != 700).Select(n => $"{n % 256},{ValueOf(n)}\n");
        InputRun.OfText("index,ecg\n" + string.Concat(rows), new(RateHz: 250))
            .AssertSamples([.. Enumerable.Range(0, RowCount).Select(n => n == 700 ? double.NaN : ValueOf(n))]);
    }

    [TestMethod]
    public void ADriftingClockKeepsItsMeasuredRate() =>
        Assert.AreEqual(249.3, Read(n => n / 249.3, _ => false).Info.RateHz, 1e-4);

    [TestMethod]
    public void ARateThatChangesGetsAWarning() =>
        Assert.Contains("stray from a steady", Read(n => n < 3000 ? n / 250.0 : 12 + ((n - 3000) / 500.0), _ => false).Warnings);

    [TestMethod]
    public void PacketsThatAreStampedOnArrivalGiveTheRateAndOnlyRealLosses() =>
        Gen.Select(Gen.Int, Gen.Int[16, 120], Gen.Int[5, 30], Gen.Int[0, 3]).SampleSeeded(12, sample =>
        {
            (int seed, int packetRows, int firstLost, int lostCount) = sample;
            var random = new Random(seed);
            double[] delays = [.. Enumerable.Range(0, RowCount).Select(_ => 0.15 * random.NextDouble())];
            Check(
                130,
                n => 1_740_830_401 + (((n / packetRows) + delays[n / packetRows]) * packetRows / 130) + (n % packetRows * 20e-6),
                n => (n / packetRows) - firstLost is >= 0 and var lost && lost < lostCount);
        });

    [TestMethod]
    [DataRow(0)]
    [DataRow(20e-6)]
    public void PacketsThatAreLostAllThroughAFileAreGapsAndNoLowerRate(double stepInPacket) =>
        Check(250, n => (n / 20 * 20 / 250.0) + (n % 20 * stepInPacket), n => n / 20 % 17 == 9);

    [TestMethod]
    public void ALongStallOfPacketsThatCatchesUpIsNoGap() =>
        Check(250, n => (n is >= 2800 and < 3200 ? 3200 / 250.0 : n / 20 * 20 / 250.0) + (n * 1e-6), _ => false);

    [TestMethod]
    public void AMillisecondCounterThatSkipsValuesHasNoGaps()
    {
        InputRun run = Read(n => Math.Floor(n * 1.024) / 1000, _ => false);
        Assert.AreEqual((RowCount, ""), (run.Millivolts.Length, run.Warnings));
        Assert.AreEqual(976.56, run.Info.RateHz, 0.1);
    }

    [TestMethod]
    public void TimesThatGrowCoarserHaveNoGaps() =>
        Check(250, n => n < 5500 ? n / 250.0 : Math.Round(n / 250.0, 1), _ => false);

    [TestMethod]
    public void SingleGarbledTimesMoveNothing() =>
        Check(250, n => n switch { 900 => 0.1, 4000 => 9e5, _ => n / 250.0 }, _ => false);

    [TestMethod]
    [DataRow("micros", 4000, 4_284_967_296, 4_294_967_296)]
    [DataRow("micros", 4000, 0, 65_536)]
    [DataRow("a", 4, 60_000, 65_536)]
    public void ATimeCounterThatOverflowsRunsOn(string heading, long step, long first, long range) =>
        CheckStamps(heading, n => $"{(first + (n * step)) % range}", "overflows");

    [TestMethod]
    [DataRow("01:59:50", 3600, "set forward at line 2502")]
    [DataRow("02:59:50", -3600, "set back at line 2502")]
    [DataRow("14:21:03", -1.5, "set back at line 2502")]
    public void AClockThatIsSetLosesAndAddsNothing(string start, double seconds, string warning) =>
        CheckStamps("Time", n => LocalTime(start, (n / 250.0) + (n < 2500 ? 0 : seconds)), warning);

    [TestMethod]
    public void AnHourThatIsLostAtAnyOtherMomentIsAGap() => Assert.Contains(
        "900000 of its", ReadStamps("Time", n => LocalTime("14:21:03", (n / 250.0) + (n < 2500 ? 0 : 3600))).Warnings);

    [TestMethod]
    public void RowsFromBeforeAResetAreLeftOut() =>
        Assert.HasCount(RowCount - 40, ReadStamps("ms", n => $"{(n < 40 ? 88_000 : 0) + (4 * n)}").Millivolts);

    [TestMethod]
    [DataRow("Timestamp", 1_740_830_401, 22, "22 Hz, which is too slow")]
    [DataRow("t", 0, 22, "22 Hz, which is too slow")]
    [DataRow("time_s", 0, 100_000, "too fast")]
    public void ARateThatNoEcgHasIsRefusedWithAWayOut(string heading, double first, double rateHz, string cause)
    {
        string StampOf(int n) => $"{first + (n / rateHz):F6}";

        InputRun.AssertRefused(cause, () => ReadStamps(heading, StampOf));
        InputRun.AssertRefused("--time none and --rate", () => ReadStamps(heading, StampOf));
        InputRun run = ReadStamps(heading, StampOf, new InputOptions(RateHz: 250) { TimeColumn = "none" });
        Assert.AreEqual((250.0, RowCount, ""), (run.Info.RateHz, run.Millivolts.Length, run.Warnings));
    }

    [TestMethod]
    [DataRow("sensor")]
    [DataRow("1")]
    public void TheTimeColumnCanBeChosen(string column)
    {
        static InputRun Choose(string column) =>
            ReadStamps("time_s,sensor", n => $"{n / 100.0},{4 * n}", new InputOptions { TimeColumn = column });

        Assert.AreEqual(250, Choose(column).Info.RateHz);
        InputRun.AssertRefused("--time none, or one of: 0 'time_s', 1 'sensor'", () => Choose("clock"));
    }

    private static string LocalTime(string start, double seconds) =>
        $"2025-03-30T{TimeOnly.ParseExact(start, "HH:mm:ss").Add(TimeSpan.FromSeconds(seconds + 1e-6)):HH:mm:ss.fff}";

    private static InputRun ReadStamps(string heading, Func<int, string> stampOf, InputOptions? options = null) =>
        InputRun.OfText(
            $"{heading},ecg_mV\n" + string.Concat(Enumerable.Range(0, RowCount).Select(n => $"{stampOf(n)},{ValueOf(n)}\n")),
            options);

    private static void CheckStamps(string heading, Func<int, string> stampOf, string warning)
    {
        InputRun run = ReadStamps(heading, stampOf);
        run.AssertSamples([.. Enumerable.Range(0, RowCount).Select(ValueOf)]);
        Assert.AreEqual(250, run.Info.RateHz);
        Assert.Contains(warning, run.Warnings.Split('\n').Single());
    }

    private static double ValueOf(int n) => n % 100 / 100.0;

    private static InputRun Read(Func<int, double> secondsOf, Func<int, bool> isLost) => InputRun.OfText(
        "time_s,ecg_mV\n"
            + string.Concat(
                Enumerable.Range(0, RowCount).Where(n => !isLost(n)).Select(n => $"{secondsOf(n):F6},{ValueOf(n)}\n")));

    private static void Check(double rateHz, Func<int, double> secondsOf, Func<int, bool> isLost)
    {
        InputRun run = Read(secondsOf, isLost);
        Assert.AreEqual(rateHz, run.Info.RateHz);
        run.AssertSamples([.. Enumerable.Range(0, RowCount).Select(n => isLost(n) ? double.NaN : ValueOf(n))]);
    }
}
