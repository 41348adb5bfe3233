using Holter.Datasets;
using Holter.Scoring;
using Holter.Scoring.Waves;
using Holter.Signals;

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

    private readonly TrainingNoise _noise;

    private WaveDataSet(TrainingRun run)
    {
        _noise = run.Noise;
        IEnumerable<LudbRecord> ludb = LudbRecord.In(run.Database("ludb")).Where(record => !record.IsTest);
        Records =
        [
            .. run.Map(ludb, (source, random) => Leads(source, random).ToList()).SelectMany(records => records),
            .. run.Map(
                Enumerable.Range(0, SyntheticCount),
                (_, random) => SyntheticWaveRecords.Next(random) with { Weight = VariantWeight }),
        ];
    }

    public IReadOnlyList<WaveRecord> Records { get; }

    /// <summary>It is built once, for all the models of a run.</summary>
    public static WaveDataSet Of(TrainingRun run) => run.Shared(() =>
    {
        run.Report("reading and augmenting the training records");
        return new WaveDataSet(run);
    });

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

    private IEnumerable<WaveRecord> Leads(LudbRecord source, Random random)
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
        double rateHz = random.OneOf(Augmentation.RatesHz);
        double qrsMv = Augmentation.QrsHeightMv(
            record.Millivolts, record.RateHz, record.Truth.Qrs.Select(qrs => (long)(qrs.Peak * record.RateHz)));
        record = random.Next(2) == 0
            ? record.Resampled(rateHz)
            : AtAnotherHeartRate(record, 60 / random.Spread(35, 210), rateHz, random);
        double sign = random.Sign();
        int variation = random.Next(24);
        record = variation switch
        {
            0 or 1 => record.WithP(0, 0),
            2 or 3 or 4 => record.WithP(random.Spread(0.7, 1.5), random.Between(0, Math.Min(0.2, 0.2 * record.MeanRrSeconds))),
            5 => record.WithoutT(),
            6 or 7 => record.WithP(random.Next(2), 0),
            8 or 9 => record.WithP(0, 0)
                .WithFlutter(sign * qrsMv * random.Spread(0.04, 0.4), random.Between(0.18, 0.26), random.NextDouble()),
            _ => record,
        };

        var augment = new Augmentation(record.Millivolts, rateHz, qrsMv, random);
        if (variation is 6 or 7)
        {
            // A pacing spike has the same area at every rate.
            double leadSeconds = random.Between(0, 0.05);
            augment.AddSpikes(
                record.Truth.SecondsOf(WaveMark.QrsOnset).Select(onset => onset - leadSeconds),
                sign * qrsMv * random.Spread(0.3, 3) * rateHz / 250);
        }

        if (random.Next(3) > 0)
        {
            augment.AddRecordedNoise(_noise.Muscle, snrDb: random.Between(24, 52));
            augment.AddRecordedNoise(random.Next(4) == 0 ? _noise.ElectrodeMotion : _noise.Wander, random.Between(22, 46));
        }

        double gain = random.Sign() * random.Spread(0.4, 3) / qrsMv;
        return record with { Millivolts = [.. record.Millivolts.Select(sample => gain * sample)] };
    }
}
