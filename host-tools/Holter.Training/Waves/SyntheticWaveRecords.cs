using Holter.Datasets;
using Holter.Datasets.Synthetic;
using Holter.Scoring.Waves;
using Holter.Signals;

namespace Holter.Training.Waves;

/// <summary>What no stretching of LUDB gives: ectopic beats, P on the tail of T, and very wide or plain complexes.</summary>
internal static class SyntheticWaveRecords
{
    private const int Beats = 10;
    private const int JunctionalBeats = 30;

    public static WaveRecord Next(Random random)
    {
        double bpm = random.Next(3) == 0 ? random.Between(130, 205) : random.Spread(30, 130);
        bool hasEctopy = bpm < 110 && random.Next(2) == 0;
        return Of(new SyntheticEcg
        {
            Seed = random.Next(),
            RateHz = random.OneOf(Augmentation.RatesHz),
            Bpm = bpm,
            Seconds = Beats * 60 / bpm,
            Variability = random.Between(0, 0.05),
            VentricularShare = hasEctopy ? 0.2 : 0,
            AtrialShare = hasEctopy ? 0.3 : 0,
            Shape = random.OneOf(Enum.GetValues<QrsShape>()),
            QrsMs = QrsMs(bpm, random),
            Curve = random.OneOf(WaveCurve.Natural, WaveCurve.Natural, WaveCurve.Triangle, WaveCurve.Bell),
            PMv = random.OneOf(0, -1, 1, 1, 1, 1, 1, 1) * random.Spread(0.06, 0.25),
            TMv = random.OneOf(-1, 1, 1, 1) * random.Spread(0.1, 0.7),
            WanderMv = random.Spread(0.02, 1),
            MuscleMv = random.Spread(0.002, 0.04),
        });
    }

    /// <summary>A regular rhythm without P waves, in noise, so that regularity is not taken for proof of a P wave.</summary>
    public static WaveRecord Junctional(Random random)
    {
        double bpm = random.Between(40, 110);
        var ecg = new SyntheticEcg
        {
            Seed = random.Next(),
            RateHz = random.OneOf(Augmentation.RatesHz),
            Bpm = bpm,
            Seconds = JunctionalBeats * 60 / bpm,
            Variability = random.Between(0, 0.03),
            Shape = random.OneOf(Enum.GetValues<QrsShape>()),
            PMv = 0,
            TMv = random.Sign() * random.Spread(0.1, 0.5),
            WanderMv = random.Spread(0.02, 0.5),
            MuscleMv = random.Spread(0.008, 0.07),
        };
        return Of(ecg) with { TeachesOnlyP = true };
    }

    public static WaveRecord Of(SyntheticEcg ecg)
    {
        BeatRow[] truth = [.. ecg.Truth()];
        var waves = new ReferenceWaves(
            [.. truth.Where(row => row.Waves.PPeak is not null)
                .Select(row => new ReferenceWave(row.Waves.POnset, row.Waves.PPeak!.Value, row.Waves.POffset))],
            [.. truth.Select(row => new ReferenceWave(row.Waves.QrsOnset, row.TimeSeconds, row.Waves.QrsOffset))],
            [.. truth.Select(row => new ReferenceWave(row.Waves.TOnset, row.Waves.TPeak!.Value, row.Waves.TOffset))]);
        return new WaveRecord("synthetic", "ECG", ecg.RateHz, ecg.Samples(), waves);
    }

    // The narrowest and the widest complexes come most often, since the annotated records have next to none.
    private static double QrsMs(double bpm, Random random) => (random.Next(7), bpm) switch
    {
        (0, _) => random.Between(36, 55),
        (_, >= 110) => random.Between(55, 100),
        (1 or 2, _) => random.Between(160, 195),
        _ => random.Between(55, 160),
    };
}
