using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Detection;

namespace Holter.Tests.Analysis;

[TestClass]
public sealed class SmoothedSlopeTests
{
    private static readonly SampleRate Rate = new(250_000);

    /// <summary>Each pass replaces a sample by the value there of the quadratic through the midpoints beside it.</summary>
    [TestMethod]
    [DataRow(1, 5)]
    [DataRow(1, 7)]
    [DataRow(2, 4)]
    [DataRow(2, 6)]
    public void MovingAveragesFollowThePapersIteration(int stride, int width)
    {
        short[] ecg = [.. (SyntheticEcg.Base with { Seconds = 3 }).Samples().Select(mv => (short)(1000 * mv))];
        double[] smooth = [.. ecg.Select(value => (double)value)];
        for (int pass = 0; pass < (width * width) - (stride * stride); pass++)
        {
            double[] f = smooth;
            smooth =
                [.. f.Select((value, i) => i == 0 || i == f.Length - 1 ? value : QuadraticAtCentre(f[i - 1], value, f[i + 1]))];
        }

        double gain = width / stride;
        int lag = 3 * (width - stride) / 2;
        SmoothedSlope slope = SlopeOf(ecg, stride, width);
        int[] slopes = [.. Enumerable.Range(0, ecg.Length / stride).Select(i => slope.SlopeAt((i * stride) - width + stride))];
        double[] literal =
            [.. slopes.Select((_, i) => (i * stride) - lag).Select(at => at < stride ? 0 : smooth[at] - smooth[at - stride])];

        double worst = slopes.Zip(literal, (device, paper) => Math.Abs((device / gain) - paper)).Max();
        Assert.IsLessThan(0.15 * literal.Max(Math.Abs), worst);
    }

    [TestMethod]
    [DataRow(1, 5)]
    [DataRow(2, 4)]
    [DataRow(2, 6)]
    public void TheSearchStopsAtEveryPeakOfTheSlopeAboveTheLimit(int stride, int width)
    {
        const int Limit = 80;
        short[] ecg = [.. (SyntheticEcg.Realistic with { Seconds = 4 }).Samples().Select(mv => (short)(1000 * mv))];
        SmoothedSlope slope = SlopeOf(ecg, stride, width);
        var found = new List<int>();
        for (int end = 37; end < ecg.Length; end += 37)
        {
            while (slope.FindSteeper(Limit, end) != 0)
            {
                found.Add(slope.NextPosition - width);
            }
        }

        int Steepness(int at) => Math.Abs(slope.SlopeAt(at));
        int[] peaks =
        [
            .. Enumerable.Range(50, 900).Where(at => at % stride == 0)
                .Where(at => Steepness(at) > Math.Max(Limit, Math.Max(Steepness(at - stride), Steepness(at + stride)))),
        ];
        Assert.IsGreaterThan(8, peaks.Length);
        CollectionAssert.IsSubsetOf(peaks, found);
        Assert.IsTrue(found.All(at => Steepness(at) > Limit));
    }

    private static double QuadraticAtCentre(double before, double centre, double after)
    {
        (double left, double right) = ((before + centre) / 2, (centre + after) / 2);
        double halfCurvature = (after - centre - (centre - before)) / 2;
        return ((left + right) / 2) - (halfCurvature / 4);
    }

    private static SmoothedSlope SlopeOf(short[] signal, int stride, int width)
    {
        var history = new SignalHistory(Rate, 0);
        signal.CopyTo(history.Microvolts, 0);
        return new SmoothedSlope(history, new NoPacer(), stride) { WidthSamples = width };
    }
}
