using CsCheck;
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
    public void RunningSumsFollowThePapersIteration(int stride, int width)
    {
        short[] ecg = [.. (SyntheticEcg.Base with { Seconds = 3 }).Samples().Select(mv => (short)(1000 * mv))];
        double[] smooth = [.. ecg.Select(value => (double)value)];
        for (int pass = 0; pass < (width * width) - (stride * stride); pass++)
        {
            double[] f = smooth;
            smooth =
                [.. f.Select((value, i) => i == 0 || i == f.Length - 1 ? value : QuadraticAtCentre(f[i - 1], value, f[i + 1]))];
        }

        double gain = Math.Pow(width / stride, 3);
        int lag = 3 * (width - stride) / 2;
        int[] slopes = Slopes(ecg, stride, width);
        double[] literal =
            [.. slopes.Select((_, i) => (i * stride) - lag).Select(at => at < stride ? 0 : smooth[at] - smooth[at - stride])];

        double worst = slopes.Zip(literal, (device, paper) => Math.Abs((device / gain) - paper)).Max();
        Assert.IsLessThan(0.15 * literal.Max(Math.Abs), worst);
    }

    [TestMethod]
    public void AChangeOfWidthLeavesNoTrace() =>
        Gen.Select(Gen.Short.Array[200], Gen.Int[0, 2], Gen.Int[2, 6]).SampleSeeded(100, sample =>
        {
            (short[] signal, int strideShift, int strides) = sample;
            int stride = 1 << strideShift;

            CollectionAssert.AreEqual(
                Slopes(signal, stride, strides * stride)[(104 / stride)..],
                Slopes(signal, stride, 3 * stride, strides * stride)[(104 / stride)..]);
        });

    private static double QuadraticAtCentre(double before, double centre, double after)
    {
        (double left, double right) = ((before + centre) / 2, (centre + after) / 2);
        double halfCurvature = (after - centre - (centre - before)) / 2;
        return ((left + right) / 2) - (halfCurvature / 4);
    }

    private static int[] Slopes(short[] signal, int stride, int width, int? widthFromSample101 = null)
    {
        var history = new SignalHistory(Rate, 0);
        signal.CopyTo(history.Microvolts, 0);
        var slope = new SmoothedSlope(history, new NoPacer(), stride, width);
        var slopes = new List<int>();
        for (history.End = 1; history.End <= signal.Length; history.End++)
        {
            if (slope.TryFindSteeper(-1, (int)history.End))
            {
                slopes.Add(slope.Slope);
            }

            if (history.End == 101 && widthFromSample101 is int later)
            {
                slope.Resize(later);
            }
        }

        return [.. slopes];
    }
}
