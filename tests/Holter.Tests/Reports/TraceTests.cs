using Holter.Recordings;
using Holter.Reports.Waveform;

namespace Holter.Tests.Reports;

[TestClass]
public sealed class TraceTests
{
    [TestMethod]
    [DataRow(0.1, 0, 0.06)]
    [DataRow(0.5, 0.68, 0.78)]
    [DataRow(1, 0.95, 1.01)]
    [DataRow(25, 0.98, 1.01)]
    [DataRow(40, 0.66, 0.76)]
    [DataRow(50, 0, 0.01)]
    [DataRow(60, 0, 0.01)]
    public void StripsPassHalfAHertzToFortyWithNoDelayAtAnyRate(double hz, double leastGain, double mostGain)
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
