using System.Numerics;
using CsCheck;
using Holter.Analysis;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Filters;

namespace Holter.Tests.Analysis;

/// <summary>The fixed-point filters against the same design in floating point.</summary>
[TestClass]
public sealed class EcgFilterTests
{
    private const int Limit = EcgFilter.InputLimitMicrovolts;

    public static IEnumerable<double> RatesHz => [125, 250, 360, 500, 512.5, 1000, 2048];

    [TestMethod]
    [DynamicData(nameof(RatesHz))]
    public void TonesHaveTheGainOfTheAnalogPrototype(double rateHz)
    {
        foreach (double toneHz in new[] { 0.2, 0.5, 1, 10, 25, 40, 49.7, 50, 60, 60.3 })
        {
            int Tone(int i) => (int)Math.Round(10_000 * Math.Sin(2 * Math.PI * toneHz * i / rateHz));
            int[] input = [.. Enumerable.Range(0, (int)(30 * rateHz)).Select(Tone)];
            double amplitude = Math.Sqrt(2 * Filter(input, rateHz)[(int)(10 * rateHz)..].Average(value => (double)value * value));

            double expected = 10_000 * PrototypeGain(toneHz, rateHz);
            Assert.AreEqual(expected, amplitude, 3 + (0.015 * expected), $"{toneHz} Hz");
        }
    }

    [TestMethod]
    [DynamicData(nameof(RatesHz))]
    public void FullScaleInputClipsAndNeverWraps(double rateHz)
    {
        foreach (int halfPeriod in new[] { 1, 2, 3, 7, 400 })
        {
            int[] input = [.. Enumerable.Range(0, 2000).Select(i => i / halfPeriod % 2 == 0 ? Limit : -Limit)];
            double[] expected = FloatingPoint(input, rateHz);

            // The coefficients' last bit is worth about a millionth of so large an input.
            Assert.IsLessThan(
                400, Filter(input, rateHz).Zip(expected, (a, b) => Math.Abs(a - Math.Clamp(b, -32767, 32767))).Max());
        }
    }

    [TestMethod]
    public void AnyEcgSizedInputIsWithinAMicrovoltOfFloatingPoint() =>
        Gen.Select(Gen.Int[-10_000, 10_000].Array[500], Gen.Int[125, 1000]).SampleSeeded(50, sample =>
        {
            (int[] input, int rateHz) = sample;
            Assert.IsLessThan(1, Filter(input, rateHz).Zip(FloatingPoint(input, rateHz), (a, b) => Math.Abs(a - b)).Max());
        });

    [TestMethod]
    public void NoLimitCycleOutlivesTheInput() =>
        Gen.Select(Gen.Int[-Limit, Limit].Array[20], Gen.Int[125, 2048]).SampleSeeded(50, sample =>
        {
            (int[] burst, int rateHz) = sample;
            int[] output = Filter([.. burst, .. Enumerable.Repeat(burst[^1], 10 * rateHz)], rateHz);
            Assert.IsTrue(output[^rateHz..].All(value => value == 0));
        });

    private static int[] Filter(int[] microvolts, double rateHz) =>
        new DeviceFilter(new SampleRate((int)(1000 * rateHz))).Run(microvolts);

    private static double PrototypeGain(double toneHz, double rateHz)
    {
        double Warp(double hz) => Math.Tan(Math.PI * hz / rateHz);
        var s = new Complex(0, Warp(toneHz));
        Complex Notch(double hz) =>
            ((s * s) + (Warp(hz) * Warp(hz))) / ((s * s) + (s * Warp(10) * (1 + (Warp(hz) * Warp(hz)))) + (Warp(hz) * Warp(hz)));
        Complex low = s / Warp(40);
        return (s / (s + Warp(0.5)) * Notch(50) * Notch(60) / ((low * low) + (Math.Sqrt(2) * low) + 1)).Magnitude;
    }

    private static double[] FloatingPoint(int[] microvolts, double rateHz)
    {
        double Warp(double hz) => Math.Tan(Math.PI * hz / rateHz);
        double[] signal = [.. microvolts.Select(value => (double)value)];
        signal = Section(signal, [1, -1, 0], [1, -(1 - Warp(0.5)) / (1 + Warp(0.5)), 0]);
        foreach (double cosine in new[] { 50, 60 }.Select(hz => Math.Cos(2 * Math.PI * hz / rateHz)))
        {
            signal = Section(signal, [1, -2 * cosine, 1], [1 + Warp(10), -2 * cosine, 1 - Warp(10)]);
        }

        double k = Warp(40);
        return Section(
            signal,
            [k * k, 2 * k * k, k * k],
            [1 + (Math.Sqrt(2) * k) + (k * k), 2 * ((k * k) - 1), 1 - (Math.Sqrt(2) * k) + (k * k)]);
    }

    private static double[] Section(double[] input, double[] b, double[] a)
    {
        double[] x = [0, 0, .. input];
        double[] y = new double[x.Length];
        for (int i = 2; i < x.Length; i++)
        {
            y[i] = ((b[0] * x[i]) + (b[1] * x[i - 1]) + (b[2] * x[i - 2]) - (a[1] * y[i - 1]) - (a[2] * y[i - 2])) / a[0];
        }

        return y[2..];
    }
}
