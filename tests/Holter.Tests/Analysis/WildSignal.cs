using CsCheck;
using Holter.Datasets.Synthetic;
using Holter.Signals;

namespace Holter.Tests.Analysis;

/// <summary>Stretches of heartbeats, noise, tones, squares, steps and gaps, at any size up to full scale.</summary>
internal static class WildSignal
{
    public static Gen<int> Seeds => Gen.Int[1, 1_000_000];

    public static TestSignal From(int seed, double rateHz, double fullScaleMv)
    {
        var random = new Random(seed);
        var samples = new List<double>();
        while (samples.Count < 30 * rateHz)
        {
            int length = 1 + (int)(Math.Pow(random.NextDouble(), 2) * 8 * rateHz);
            double sizeMv = 0.1 * Math.Pow(20 * fullScaleMv, random.NextDouble());
            double cycle = rateHz / Math.Pow(60, random.NextDouble());
            var ecg = SyntheticEcg.Realistic with { RateHz = rateHz, Seconds = 8.1, Bpm = random.Next(40, 300), Seed = seed };
            double[] heart = ecg.Samples();
            Func<int, double> shape = random.Next(8) switch
            {
                0 => _ => double.NaN,
                1 => _ => 1,
                2 => _ => random.NextDouble() - 0.5,
                3 => i => Math.Sin(2 * Math.PI * i / cycle),
                4 => i => i % cycle < cycle / 2 ? 1 : -1,
                5 => i => i % cycle < 1 ? 1 : 0,
                _ => i => heart[i],
            };
            samples.AddRange(Enumerable.Range(0, length).Select(i => Math.Clamp(sizeMv * shape(i), -fullScaleMv, fullScaleMv)));
        }

        return new TestSignal([.. samples], rateHz, []);
    }
}
