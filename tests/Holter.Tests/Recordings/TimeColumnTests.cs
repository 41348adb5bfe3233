using CsCheck;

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
