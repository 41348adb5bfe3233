using Holter.Datasets;
using Holter.Scoring.Waves;

namespace Holter.Training.Waves;

/// <summary>
/// Makes other wearers out of an annotated lead. LUDB's resting records have few heart rates above 110, few long intervals,
/// little ischaemia and little noise, and Holter tapes have all of those.
/// </summary>
internal sealed class WaveVariants(TrainingNoise noise)
{
    /// <summary>The same heart at another sampling rate and gain, mostly with noise.</summary>
    public WaveRecord Rerecorded(WaveRecord record, Random random) =>
        WithNoiseAndGain(record.Resampled(random.OneOf(Augmentation.RatesHz)), QrsHeightMv(record), random);

    /// <summary>Another heart too. Every beat of the record must be annotated.</summary>
    public WaveRecord Varied(WaveRecord record, Random random)
    {
        double rateHz = random.OneOf(Augmentation.RatesHz);
        double qrsMv = QrsHeightMv(record);
        double signedQrsMv = random.Sign() * qrsMv;
        record = random.Next(18) switch
        {
            0 => Paced(record, signedQrsMv, rateHz, random),
            < 5 => InFlutter(record, signedQrsMv, rateHz, random),
            < 11 => WithOtherWaves(record.Resampled(rateHz), signedQrsMv, random),
            _ => WithOtherWaves(AtAnyHeartRate(record, rateHz, random), signedQrsMv, random),
        };
        return WithNoiseAndGain(record, qrsMv, random);
    }

    private static WaveRecord Paced(WaveRecord record, double signedQrsMv, double rateHz, Random random) =>
        AtAnotherHeartRate(record, 60 / random.Between(50, 100), random.Between(1.4, 2.2), rateHz, random)
            .WithP(random.Next(2), 0)
            .WithBluntSpikes(signedQrsMv * random.Spread(0.4, 2.5), random.Between(0.016, 0.036));

    /// <summary>Most often every second flutter wave is conducted, which looks much like sinus tachycardia.</summary>
    private static WaveRecord InFlutter(WaveRecord record, double signedQrsMv, double rateHz, Random random)
    {
        double cycleSeconds = random.Between(0.19, 0.27);
        return AtAnotherHeartRate(record, random.OneOf(2, 2, 3, 4) * cycleSeconds, random.Spread(0.8, 1.1), rateHz, random)
            .WithP(0, 0)
            .WithT(random.Between(0.2, 1))
            .WithFlutter(signedQrsMv * random.Spread(0.06, 0.5), cycleSeconds, random.NextDouble(), random.Between(0, Math.Tau));
    }

    private static WaveRecord AtAnyHeartRate(WaveRecord record, double rateHz, Random random)
    {
        double rrSeconds = 60 / random.Spread(35, 210);
        double qrsStretch = random.Next(3) == 0 ? random.Spread(0.45, rrSeconds > 0.5 ? 2 : 1.3) : random.Spread(0.8, 1.1);
        return AtAnotherHeartRate(record, rrSeconds, qrsStretch, rateHz, random);
    }

    private static double QrsHeightMv(WaveRecord record) => Augmentation.QrsHeightMv(
        record.Millivolts, record.RateHz, record.Truth.Qrs.Select(qrs => (long)(qrs.Peak * record.RateHz)));

    private static WaveRecord AtAnotherHeartRate(
        WaveRecord record, double rrSeconds, double qrsStretch, double rateHz, Random random)
    {
        // QT follows the cube root of RR, and faster than that where the cycle has no room for it.
        static double Qt(double rr) => Math.Min(0.4 * Math.Cbrt(rr), 0.62 * rr);

        double prolongation = random.Spread(0.85, rrSeconds > 0.8 ? 1.5 : 1.2);
        double stAndT = (Qt(rrSeconds) - 0.07) / (Qt(record.MeanRrSeconds) - 0.07) * prolongation;
        double pAndPq = Math.Pow(rrSeconds / record.MeanRrSeconds, 0.3) * random.Spread(0.85, 1.15);
        double restSeconds = Math.Max(0.015, rrSeconds - Qt(rrSeconds) - (0.165 * pAndPq));
        double usualRestSeconds = Math.Max(0.05, record.MeanRrSeconds - Qt(record.MeanRrSeconds) - 0.165);

        // Atrial ectopy and sinus arrhythmia are irregular too, and keep their P waves.
        double unevenness = random.Next(4) == 0 ? random.Between(1, 1.8) : 1;
        double Rest(double seconds) => seconds * restSeconds / usualRestSeconds * random.Spread(1 / unevenness, unevenness);
        return record.Stretched(new CycleStretch(qrsStretch, stAndT, pAndPq, Rest), rateHz);
    }

    /// <param name="signedQrsMv">Scales what is added, and gives it its polarity.</param>
    private static WaveRecord WithOtherWaves(WaveRecord record, double signedQrsMv, Random random) => random.Next(21) switch
    {
        0 or 1 => record.WithP(0, 0),
        2 or 3 => record.WithP(random.Spread(0.25, 1), 0),
        4 or 5 or 6 => record.WithP(random.Spread(0.7, 1.5), random.Between(0, Math.Min(0.2, 0.2 * record.MeanRrSeconds))),
        7 or 8 => WithSharpSpikes(record.WithP(random.Next(2), 0), signedQrsMv * random.Spread(0.3, 3), random),
        9 => record.WithT(0),
        10 or 11 => record.WithT(random.Spread(0.3, 1)),
        12 or 13 or 14 => record.WithStShift(signedQrsMv * random.Spread(0.04, 0.25)),
        15 or 16 when record.MeanRrSeconds > 0.75 =>
            record.WithU(signedQrsMv * random.Spread(0.015, 0.08), random.Between(0.14, 0.22)),
        _ => record,
    };

    /// <summary>A pacing spike has the same area at every rate: that of one sample of this height at 250 Hz.</summary>
    private static WaveRecord WithSharpSpikes(WaveRecord record, double heightMv, Random random)
    {
        double leadSeconds = random.Between(0, 0.05);
        new Augmentation(record.Millivolts, record.RateHz, Math.Abs(heightMv), random).AddSpikes(
            record.Truth.SecondsOf(WaveMark.QrsOnset).Select(onset => onset - leadSeconds), heightMv * record.RateHz / 250);
        return record;
    }

    private WaveRecord WithNoiseAndGain(WaveRecord record, double qrsMv, Random random)
    {
        if (random.Next(3) > 0)
        {
            var augment = new Augmentation(record.Millivolts, record.RateHz, qrsMv, random);
            augment.AddRecordedNoise(noise.Muscle, snrDb: random.Between(24, 52));
            augment.AddRecordedNoise(random.Next(4) == 0 ? noise.ElectrodeMotion : noise.Wander, random.Between(22, 46));
        }

        double gain = random.Sign() * random.Spread(0.4, 3) / qrsMv;
        return record with { Millivolts = [.. record.Millivolts.Select(sample => gain * sample)] };
    }
}
