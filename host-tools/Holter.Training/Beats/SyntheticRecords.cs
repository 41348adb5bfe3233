using Holter.Datasets;
using Holter.Datasets.Synthetic;

namespace Holter.Training.Beats;

/// <summary>
/// What the databases lack: extreme rates, very tall T waves, long pauses, lone P waves and spikes, no heart at all, and the
/// plain shapes of patient simulators, whose T wave can look just like their R wave.
/// </summary>
internal static class SyntheticRecords
{
    private const double Seconds = 30;

    // Each variation is drawn once in this many records. The other draws leave the ECG as it is.
    private const int VariationOdds = 19;

    private enum Variation
    {
        Pause,
        LongPause,
        Standstill,
        LongStandstill,
        SecondDegreeBlock,
        VentricularRun,
        LongVentricularRun,
        SupraventricularRun,
        NoiseAlone,
        ArtefactsAlone,
        Spikes,
        GainSteps,
        BaselineSteps,
        Burst,
    }

    public static TrainingRecord Next(TrainingNoise noise, Random random)
    {
        var variation = (Variation)random.Next(VariationOdds);
        SyntheticEcg ecg = random.Next(2) == 0 ? Wearer(random) : Simulator(random);
        var record = TrainingRecord.Of(WithRhythm(ecg, variation, random));
        Augmentation augment = record.Augment(random);
        switch (variation)
        {
            case Variation.NoiseAlone:
                augment.AddColouredNoise(random.Spread(0.05, 10), ..);
                break;
            case Variation.ArtefactsAlone when random.Next(2) == 0:
                augment.AddStressNoise(noise);
                break;
            case Variation.ArtefactsAlone or Variation.Spikes:
                double leadSeconds = random.Between(0.04, 0.12);
                IEnumerable<double> paced = record.Reference.Beats.Select(beat => (beat.Sample / ecg.RateHz) - leadSeconds);
                IEnumerable<double> alone = Enumerable.Range(0, (int)Seconds / 2).Select(_ => random.Between(0, Seconds));
                augment.AddSpikes(random.Next(2) == 0 ? alone : alone.Concat(paced), random.Sign() * random.Between(1, 6));
                break;
            case Variation.GainSteps:
                augment.AddGainSteps();
                break;
            case Variation.BaselineSteps:
                augment.AddBaselineSteps();
                break;
        }

        return variation == Variation.Burst ? record.WithBurst(random) : record;
    }

    private static SyntheticEcg Wearer(Random random)
    {
        double bpm = Math.Min(random.Spread(20, 320), 300);
        double qrsMv = random.Spread(0.2, 6);
        return Heart(bpm, qrsMv, random) with
        {
            QrsMs = bpm > 150 ? random.Between(65, 110) : random.Between(70, 190),
            PMv = Math.Min(0.4, qrsMv * random.Between(0, 0.8)),
            PrStretch = bpm < 90 ? random.Between(0.9, 1.7) : 1,
            TMv = Math.Min(bpm < 70 ? 4.5 : 1.5, qrsMv * random.Between(-0.8, bpm > 150 ? 0.6 : bpm > 70 ? 1.6 : 4.5)),
            Variability = random.OneOf(0, 0.02, 0.06),
            Labels = bpm is > 45 and < 110 ? random.OneOf("N", "N", "NNV", "NNNNNNVV", "NNNNNNNNNNNNVVVVVV") : "N",
            VentricularShare = bpm < 130 ? random.OneOf(0, 0, 0.1) : 0,
            AtrialShare = bpm < 130 ? random.OneOf(0, 0, 0.1) : 0,
            WanderMv = random.OneOf(0, 0, 0.3, 4),
            HumMv = random.OneOf(0, 0, 0, 1),
            HumHz = random.OneOf(50, 60) + random.Between(-0.3, 0.3),
        };
    }

    private static SyntheticEcg Simulator(Random random)
    {
        double bpm = random.Next(4) == 0 ? random.Spread(100, 310) : random.Spread(35, 110);
        SyntheticEcg ecg = Heart(bpm, random.Spread(0.3, 3), random);
        bool isMonophasic = ecg.Shape is QrsShape.ROnly or QrsShape.QS;
        return ecg with
        {
            Curve = random.OneOf(WaveCurve.Bell, WaveCurve.Bell, WaveCurve.Triangle, WaveCurve.HalfSine),
            QrsMs = random.Between(60, bpm < 120 ? 200 : 100),
            PMv = ecg.QrsMv * random.OneOf(0, 1, 1) * random.Between(0.05, 0.25),
            TMv = ecg.QrsMv * random.OneOf(random.Between(-0.5, 0.5), random.Between(0.1, isMonophasic ? 0.6 : 1.4)),
            TMs = Math.Min(1, Math.Sqrt(60 / bpm)) * random.Between(140, 260),
            QtStretch = random.Between(0.9, 1.25),
        };
    }

    private static SyntheticEcg Heart(double bpm, double qrsMv, Random random) => new()
    {
        Seconds = Seconds,
        RateHz = random.OneOf(Augmentation.RatesHz),
        Seed = random.Next(),
        Bpm = bpm,
        QrsMv = qrsMv,
        Shape = random.OneOf(Enum.GetValues<QrsShape>()),
        VentricularGain = random.OneOf(-1, -1, 1) * random.Between(0.7, 2),
        MuscleMv = qrsMv * random.OneOf(0, 0, 0.005, 0.02, 0.03),
    };

    private static SyntheticEcg WithRhythm(SyntheticEcg ecg, Variation variation, Random random)
    {
        bool isLong = variation is Variation.LongPause or Variation.LongStandstill or Variation.LongVentricularRun;
        double from = random.Between(6, 15);
        double until = from + random.Between(2, isLong ? 20 : 9);
        bool mayBlock = ecg.Bpm < 110 && ecg.PMv < ecg.QrsMv / 4;
        return variation switch
        {
            Variation.NoiseAlone or Variation.ArtefactsAlone => ecg with { BeatSeconds = [] },
            Variation.Pause or Variation.LongPause => ecg.WithPause(from, until),
            Variation.Standstill or Variation.LongStandstill when mayBlock => ecg.WithRun('P', from, until, ecg.Bpm),
            Variation.SecondDegreeBlock when mayBlock =>
                ecg with { Seconds = 3 * Seconds, Labels = Repeat("N", 12) + Repeat(random.OneOf("PN", "PN", "PNN"), 40) },
            Variation.VentricularRun or Variation.LongVentricularRun when ecg.Bpm < 110 =>
                ecg.WithRun('V', from, until, random.Between(120, 215)),
            Variation.SupraventricularRun when ecg.Bpm < 110 && ecg.QrsMs < 120 =>
                ecg.WithRun('S', from, Seconds, random.Between(140, 230)),
            _ => ecg,
        };
    }

    private static string Repeat(string labels, int times) => string.Concat(Enumerable.Repeat(labels, times));
}
