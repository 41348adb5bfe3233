using Holter.Datasets;
using Holter.Formats;
using Holter.Scoring;
using Holter.Scoring.Waves;
using Holter.Signals;
using Holter.Training.Beats;

namespace Holter.Training.Waves;

/// <summary>
/// The records of the wave models: every lead of LUDB's training side, as recorded and varied. Its resting, normalised records
/// have few heart rates above 110, few PR intervals above 240 ms and little noise, and a wearer has all of those.
/// </summary>
internal sealed class WaveDataSet
{
    private const int VariantsPerLead = 2;
    private const int SyntheticCount = 900;

    // A chest strap or a Holter's first channel is nearer to lead II than to any other.
    private const int StandardLeadEmphasis = 4;
    private const float VariantWeight = 0.5f;
    private const double NoiseRateHz = 360;

    private static readonly double[] RatesHz = [125, 128, 200, 250, 250, 250, 250, 360, 500, 1000];

    private readonly LudbRecord[] _records;
    private readonly Dictionary<string, double[]> _noises;
    private readonly int _seed;

    /// <param name="database">Gives the folder of a database.</param>
    public WaveDataSet(Func<string, string> database, int seed)
    {
        _records = [.. LudbRecord.In(database("ludb")).Where(record => !record.IsTest)];
        _noises = DataSplits.NoiseRecords.ToDictionary(name => name, name =>
        {
            using IRecording noise = Recording.Open(
                Path.Combine(database("nstdb"), name), new InputOptions(DataSplits.TrainingNoiseLead));
            return noise.ReadAll();
        });
        _seed = seed;
    }

    /// <summary>What <paramref name="map"/> makes of each record, in an order that no number of threads changes.</summary>
    public List<T> Map<T>(Func<WaveRecord, T> map) =>
    [
        .. _records.Index().AsParallel().AsOrdered()
            .SelectMany(each => Records(each.Item, new Random(unchecked((1000 * _seed) + each.Index))).Select(map)),
        .. SyntheticRecords(new Random(_seed)).Select(map),
    ];

    private static IEnumerable<WaveRecord> SyntheticRecords(Random random) => Enumerable.Range(0, SyntheticCount)
        .Select(_ => SyntheticWaveRecords.Next(random.OneOf(RatesHz), random) with { Weight = VariantWeight });

    private static WaveRecord AtAnotherHeartRate(WaveRecord record, double rrSeconds, double rateHz, Random random)
    {
        // QT follows the cube root of RR, and faster than that where the cycle has no room for it.
        static double Qt(double rr) => Math.Min(0.4 * Math.Cbrt(rr), 0.62 * rr);

        double stAndT = (Qt(rrSeconds) - 0.07) / (Qt(record.MeanRrSeconds) - 0.07) * random.Spread(0.85, 1.2);
        double pAndPq = Math.Pow(rrSeconds / record.MeanRrSeconds, 0.3) * random.Spread(0.85, 1.15);
        double restSeconds = Math.Max(0.015, rrSeconds - Qt(rrSeconds) - (0.165 * pAndPq));
        double usualRestSeconds = Math.Max(0.05, record.MeanRrSeconds - Qt(record.MeanRrSeconds) - 0.165);

        // Atrial ectopy and sinus arrhythmia are irregular too, and keep their P waves.
        double unevenness = random.Next(4) == 0 ? random.Between(1, 1.8) : 1;
        double Rest(double seconds) => seconds * restSeconds / usualRestSeconds * random.Spread(1 / unevenness, unevenness);
        return record.Stretched(
            new CycleStretch(random.Spread(0.8, random.Next(5) == 0 ? 1.8 : 1.1), stAndT, pAndPq, Rest), rateHz);
    }

    private IEnumerable<WaveRecord> Records(LudbRecord source, Random random)
    {
        foreach (string lead in source.AnnotatedLeads)
        {
            using IRecording recording = source.Open(lead);
            var record = new WaveRecord(source.Name, lead, recording.Info.RateHz, recording.ReadAll(), source.Waves(lead));
            if (record.Truth.Qrs.Count < 2)
            {
                continue;
            }

            int emphasis = lead == LudbRecord.StandardLead ? StandardLeadEmphasis : 1;
            yield return record with { Weight = emphasis };
            for (int i = 0; i < emphasis * VariantsPerLead; i++)
            {
                yield return Varied(record, random) with { Weight = VariantWeight };
            }
        }
    }

    private WaveRecord Varied(WaveRecord record, Random random)
    {
        double rateHz = random.OneOf(RatesHz);
        double qrsMv = QrsHeightMv(record);
        record = random.Next(2) == 0
            ? record.Resampled(rateHz)
            : AtAnotherHeartRate(record, 60 / random.Spread(35, 210), rateHz, random);
        double sign = random.OneOf(-1, 1);
        record = random.Next(24) switch
        {
            0 or 1 => record.WithP(0, 0),
            2 or 3 or 4 => record.WithP(random.Spread(0.7, 1.5), random.Between(0, Math.Min(0.2, 0.2 * record.MeanRrSeconds))),
            5 => record.WithoutT(),
            6 or 7 =>
                record.WithP(random.Next(2), 0).WithPacingSpikes(sign * qrsMv * random.Spread(0.3, 3), random.Between(0, 0.05)),
            8 or 9 => record.WithP(0, 0)
                .WithFlutter(sign * qrsMv * random.Spread(0.04, 0.4), random.Between(0.18, 0.26), random.NextDouble()),
            _ => record,
        };

        double[] samples = record.Millivolts;
        if (random.Next(3) > 0)
        {
            AddNoise(samples, rateHz, "ma", qrsMv * random.Spread(0.01, 0.25), random);
            AddNoise(samples, rateHz, random.Next(4) == 0 ? "em" : "bw", qrsMv * random.Spread(0.03, 0.4), random);
        }

        double gain = random.OneOf(-1, 1) * random.Spread(0.4, 3) / qrsMv;
        return record with { Millivolts = [.. samples.Select(sample => gain * sample)] };
    }

    private static double QrsHeightMv(WaveRecord record) => record.Truth.Qrs.Average(qrs =>
    {
        int peak = (int)(qrs.Peak * record.RateHz);
        int reach = (int)(0.08 * record.RateHz);
        double[] around = record.Millivolts[Math.Max(0, peak - reach)..Math.Min(record.Millivolts.Length, peak + reach)];
        return around.Max() - around.Min();
    });

    private void AddNoise(double[] samples, double rateHz, string name, double gain, Random random)
    {
        double[] noise = _noises[name];
        double stride = NoiseRateHz / rateHz;
        int start = random.Next(noise.Length - (int)(samples.Length * stride) - 1);
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] += gain * (noise[start + (int)(i * stride)] - noise[start]);
        }
    }
}
