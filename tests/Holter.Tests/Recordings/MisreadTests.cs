using CsCheck;
using Holter.Datasets.Synthetic;
using Holter.Signals;

namespace Holter.Tests.Recordings;

/// <summary>The bridging of short gaps, and the signs of a wrong rate.</summary>
[TestClass]
public sealed class MisreadTests
{
    [TestMethod]
    public void UpTo20MillisecondsAreBridgedWhereverTheBlocksEnd() =>
        Gen.Select(Gen.OneOf(Gen.Int[0, 9], Gen.Int[4085, 4100], Gen.Int[8990, 8999]), Gen.Int[1, 8]).SampleSeeded(200, hole =>
        {
            (int first, int count) = hole;
            double[] ramp = [.. Enumerable.Range(0, 9000).Select(n => (double)n)];
            double[] holed = [.. ramp.Select(n => n >= first && n < first + count ? double.NaN : n)];
            using var source = new MemoryRecording(holed, 250);
            using var bridged = new BridgedRecording(source);
            bool isBridged = count <= 5 && first > 0 && first + count < ramp.Length;
            new InputRun(source.Info, bridged.ReadAll(), "").AssertSamples(isBridged ? ramp : holed);
        });

    [TestMethod]
    [DataRow("detect")]
    [DataRow("simulate")]
    public void ASampleLostEveryHalfSecondCostsNoInterval(string command)
    {
        double[] samples = (SyntheticEcg.Base with { Seconds = 12 }).Samples();
        CliRun run = Run(command, samples.Select((mv, n) => n % 125 == 60 ? double.NaN : mv), 250);
        string[] intervals = [.. run.Output.Split('\n')[2..^1].Select(row => row.Split(',')[2])];
        Assert.IsGreaterThanOrEqualTo(10, intervals.Length);
        Assert.DoesNotContain("", intervals);
    }

    [TestMethod]
    [DataRow("detect", 500, 70, true)]
    [DataRow("report", 500, 70, true)]
    [DataRow("detect", 125, 75, true)]
    [DataRow("detect", 250, 35, false)]
    [DataRow("detect", 250, 150, false)]
    public void ARateThatStretchesTheWholeBeatGetsAWarning(string command, double trueRateHz, double bpm, bool isWrong)
    {
        CliRun run = Run(command, (SyntheticEcg.Base with { Seconds = 30, RateHz = trueRateHz, Bpm = bpm }).Samples(), 250);
        Assert.AreEqual((0, isWrong), (run.ExitCode, run.Error.Contains("rate may be wrong. Check --rate")), run.Error);
    }

    [TestMethod]
    [DataRow(50_000)]
    [DataRow(40_000)]
    [DataRow(20_000)]
    public void NoGoodIntervalAtAnAbsurdRateIsAnError(double rateHz)
    {
        CliRun run = Run("detect", (SyntheticEcg.Realistic with { Seconds = 30 }).Samples(), rateHz);
        Assert.AreEqual(1, run.ExitCode);
        Assert.Contains("no usual rate for an ECG", run.Error);
    }

    private static CliRun Run(string command, IEnumerable<double> samples, double rateHz)
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch.PathOf("ecg.csv"), string.Join('\n', samples.Select(mv => $"{mv:F4}")));
        return CliRun.Of(command, scratch.PathOf("ecg.csv"), "--rate", $"{rateHz}");
    }
}
