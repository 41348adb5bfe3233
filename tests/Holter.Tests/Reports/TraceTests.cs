using Holter.Reports.Waveform;
using Holter.Signals;

namespace Holter.Tests.Reports;

[TestClass]
public sealed class TraceTests
{
    [TestMethod]
    [DataRow(0.1, 0, 0.06)]
    [DataRow(0.5, 0.68, 0.78)]
    [DataRow(1, 0.95, 1.01)]
    [DataRow(20, 0.96, 1.01)]
    [DataRow(40, 0.87, 1.01)]
    [DataRow(50, 0, 0.01)]
    [DataRow(60.3, 0, 0.04)]
    public void StripsLoseWanderAndHumAndKeepTheEcgInPlaceAtAnyRate(double hz, double leastGain, double mostGain)
    {
        foreach (double rateHz in new[] { 125, 360, 512.5, 2000 })
        {
            double[] input =
                [.. Enumerable.Range(0, (int)(30 * rateHz)).Select(i => 300 + Math.Cos(2 * Math.PI * hz * i / rateHz))];

            Trace trace = TraceCutter.Cut(new MemoryRecording(input, rateHz), [(10, 20)])[0];

            double inPhase = 2 * trace.Millivolts.Select(
                (mv, i) => mv * Math.Cos(2 * Math.PI * hz * (trace.FromSeconds + (i / trace.RateHz)))).Average();
            Assert.IsInRange(leastGain, mostGain, Math.Abs(inPhase), $"{rateHz} Hz");
        }
    }

    [TestMethod]
    [DataRow(64)]
    [DataRow(360)]
    [DataRow(1000)]
    public void ASharpRWaveKeepsItsHeightAndGetsNoRipple(double rateHz)
    {
        double[] input =
            [.. Enumerable.Range(0, (int)(10 * rateHz)).Select(i => Math.Exp(-Math.Pow(((i / rateHz) - 5) / 0.012, 2)))];

        Trace trace = TraceCutter.Cut(new MemoryRecording(input, rateHz), [(5, 5.2)])[0];

        float[] after = trace.Millivolts[(int)Math.Ceiling(0.035 * trace.RateHz)..];
        Assert.AreEqual(1, trace.Millivolts[0] - after.Average(), 0.05);
        Assert.IsLessThan(0.02, after.Max() - after.Min());
    }

    [TestMethod]
    public void AGapAndTheEndsStayBlankAndDisturbNothing()
    {
        double[] input =
            [.. Enumerable.Repeat(300.0, 500), .. Enumerable.Repeat(double.NaN, 50), .. Enumerable.Repeat(-100.0, 450)];

        Trace[] traces = TraceCutter.Cut(new MemoryRecording(input, 250), [(100, 101), (-1, 5), (0.5, 1.5)]);

        Assert.IsFalse(traces[0].Millivolts.Any(float.IsFinite));
        Assert.AreEqual(950, traces[1].Millivolts.Count(mv => Math.Abs(mv) < 1e-6));
        Assert.AreEqual(551, traces[1].Millivolts.Count(float.IsNaN));
        Assert.AreEqual(0, traces[2].At(1), 1e-6);
    }
}
