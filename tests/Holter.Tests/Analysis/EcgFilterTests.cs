using System.Numerics;
using CsCheck;
using Holter.Analysis;
using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Filters;

namespace Holter.Tests.Analysis;

/// <summary>The fixed-point filters against the same design in floating point, and the hum canceller ahead of them.</summary>
[TestClass]
public sealed class EcgFilterTests
{
    private const int Limit = EcgFilter.InputLimitMicrovolts;

    public static IEnumerable<double> RatesHz => [125, 250, 360, 500, 512.5, 1000, 2048];

    [TestMethod]
    [DynamicData(nameof(RatesHz))]
    public void TonesHaveTheGainOfTheDesign(double rateHz)
    {
        foreach (double toneHz in new[] { 0.2, 0.5, 1, 10, 25, 40 })
        {
            int[] input = Tone(10_000, toneHz, rateHz, seconds: 30);
            int[] settled = Filter(input, rateHz)[(int)(5 * rateHz)..(int)(25 * rateHz)];

            double expected = 10_000 * DesignGain(toneHz, rateHz);
            Assert.AreEqual(expected, Math.Sqrt(2 * settled.Average(value => (double)value * value)), 0.02 * expected);
        }
    }

    [TestMethod]
    [DynamicData(nameof(RatesHz))]
    public void ASharpWaveLeavesNoRinging(double rateHz)
    {
        int peak = (int)rateHz;
        int Triangle(int i) => (int)Math.Max(0, 3000 - (Math.Abs(i - peak) * 200_000 / rateHz));
        int[] output = Filter([.. Enumerable.Range(0, 2 * peak).Select(Triangle)], rateHz);

        // All that follows the wave is the high-pass's slow return to zero.
        int[] after = output[(peak + (int)(0.04 * rateHz))..];
        Assert.IsTrue(after.Zip(after.Skip(1)).All(pair => pair.Second >= pair.First && pair.Second <= 0));
    }

    [TestMethod]
    [DynamicData(nameof(RatesHz))]
    public void HumIsCancelledAndTheEcgIsKept(double rateHz)
    {
        SyntheticEcg ecg = SyntheticEcg.Base with { RateHz = rateHz, Seconds = 12, QrsMs = 70, WanderMv = 1 };
        int[] clean = Filter([.. ecg.Samples().Select(Voltage.Microvolts)], rateHz);
        (double, double)[] hums = [(49.7, 1), (50, 0.1), (50.3, 1), (59.7, 1), (60, 0.06), (60.3, 5)];
        foreach ((double humHz, double humMv) in hums)
        {
            int[] output = Filter([.. (ecg with { HumHz = humHz, HumMv = humMv }).Samples().Select(Voltage.Microvolts)], rateHz);
            int[] errors = [.. output.Zip(clean, (a, b) => Math.Abs(a - b))];

            Assert.IsLessThan(25 + (250 * humMv), errors[..(int)(4 * rateHz)].Skip((int)rateHz).Max(), $"{humHz} Hz, early");
            Assert.IsLessThan(15 + (10 * humMv), errors[(int)(4 * rateHz)..].Max(), $"{humHz} Hz");
        }
    }

    [TestMethod]
    public void HumThatStartsOrStopsIsGoneWithinHalfASecond() =>
        Gen.Select(Gen.Int[500, 700], Gen.Int[1500, 1700], Gen.Bool.Select(is50 => is50 ? 49.9 : 60.1)).SampleSeeded(20, sample =>
        {
            (int start, int stop, double humHz) = sample;
            int[] output = Filter([.. Tone(1000, humHz, 250, seconds: 10).Select((x, i) => i >= start && i < stop ? x : 0)], 250);

            Assert.IsLessThan(150, output[(start + 125)..(stop - 40)].Concat(output[(stop + 125)..]).Max(Math.Abs));
        });

    [TestMethod]
    [DynamicData(nameof(RatesHz))]
    public void FullScaleInputClipsAndNeverWraps(double rateHz)
    {
        int halfPeriod = (int)(rateHz / 4);
        int[] input = [.. Enumerable.Range(0, 8 * halfPeriod).Select(i => i / halfPeriod % 2 == 0 ? Limit : -Limit)];
        double[] expected = FloatingPoint(input, rateHz);

        Assert.IsLessThan(400, Filter(input, rateHz).Zip(expected, (a, b) => Math.Abs(a - Math.Clamp(b, -32767, 32767))).Max());
    }

    [TestMethod]
    public void NoiseIsWithinTwoMicrovoltsOfFloatingPoint() =>
        Gen.Select(Gen.Int[-10_000, 10_000].Array[1000], Gen.Int[500, 1000]).SampleSeeded(50, sample =>
        {
            (int[] input, int rateHz) = sample;
            Assert.IsLessThan(2, Filter(input, rateHz).Zip(FloatingPoint(input, rateHz), (a, b) => Math.Abs(a - b)).Max());
        });

    [TestMethod]
    public void NoLimitCycleOutlivesTheInput() =>
        Gen.Select(Gen.Int[-Limit, Limit].Array[20], Gen.Int[125, 2048]).SampleSeeded(50, sample =>
        {
            (int[] burst, int rateHz) = sample;
            int[] output = Filter([.. burst, .. Enumerable.Repeat(burst[^1], 10 * rateHz)], rateHz);
            Assert.IsTrue(output[^rateHz..].All(value => value == 0));
        });

    private static int[] Tone(double peak, double toneHz, double rateHz, double seconds) =>
        [.. Enumerable.Range(0, (int)(seconds * rateHz)).Select(i => (int)(peak * Math.Sin(Math.Tau * toneHz * i / rateHz)))];

    private static int[] Filter(int[] microvolts, double rateHz)
    {
        var filter = new DeviceFilter(new SampleRate((int)(1000 * rateHz)));
        filter.Settle(0);
        return filter.Run(microvolts);
    }

    private static int AverageWidth(double rateHz) => (int)Math.Round(0.008 * rateHz);

    private static double DesignGain(double toneHz, double rateHz)
    {
        double halfAngle = Math.PI * toneHz / rateHz;
        double average = Math.Sin(AverageWidth(rateHz) * halfAngle) / (AverageWidth(rateHz) * Math.Sin(halfAngle));
        return average * average * toneHz / new Complex(0.5, toneHz).Magnitude;
    }

    private static double[] FloatingPoint(int[] microvolts, double rateHz)
    {
        int width = AverageWidth(rateHz);
        double[] Average(double[] input) => [.. input.Select((_, i) => input[Math.Max(0, i - width + 1)..(i + 1)].Sum() / width)];
        double[] lowPassed = Average(Average([.. microvolts.Select(value => (double)value)]));
        double level = 0;
        return [.. lowPassed.Select((x, i) => level += x - (i == 0 ? 0 : lowPassed[i - 1]) - (Math.PI / rateHz * level))];
    }
}
