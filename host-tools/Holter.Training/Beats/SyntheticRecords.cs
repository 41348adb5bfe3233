using Holter.Datasets.Synthetic;
using Holter.Scoring;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Training.Beats;

/// <summary>What the databases lack: extreme rates, very tall T waves, long pauses, lone spikes, and no heart at all.</summary>
internal sealed class SyntheticRecords(Disturbances disturb, Random random)
{
    private const double Seconds = 30;

    // Each is drawn once in this many records. The other draws leave the ECG as it is.
    private const int TwistOdds = 12;

    private enum Twist
    {
        Pause,
        LongPause,
        NoiseAlone,
        ArtefactsAlone,
        Spikes,
        GainSteps,
        Burst,
    }

    public TrainingRecord Next(double rateHz)
    {
        double bpm = random.Spread(20, 310);
        double qrsMv = random.Spread(0.2, 6);
        var ecg = new SyntheticEcg
        {
            Seconds = Seconds,
            RateHz = rateHz,
            Seed = random.Next(),
            Bpm = Math.Min(bpm, 300),
            QrsMv = qrsMv,
            QrsMs = bpm > 150 ? random.Between(65, 110) : random.Between(70, 190),
            Shape = random.OneOf(Enum.GetValues<QrsShape>()),
            PMv = Math.Min(0.25, qrsMv * random.Between(0, 0.8)),
            TMv = Math.Min(1.5, qrsMv * random.Between(-0.8, bpm > 150 ? 0.6 : 1.6)),
            Variability = random.OneOf(0, 0.02, 0.06),
            Labels = bpm is > 45 and < 110 ? random.OneOf("N", "N", "NNV", "NNNNNNVV", "NNNNNNNNNNNNVVVVVV") : "N",
            VentricularShare = bpm < 130 ? random.OneOf(0, 0, 0.1) : 0,
            AtrialShare = bpm < 130 ? random.OneOf(0, 0, 0.1) : 0,
            WanderMv = random.OneOf(0, 0, 0.3, 4),
            MuscleMv = qrsMv * random.OneOf(0, 0, 0.005, 0.02),
            HumMv = random.OneOf(0, 0, 0, 1),
            HumHz = random.OneOf(50, 60) + random.Between(-0.3, 0.3),
        };
        var twist = (Twist)random.Next(TwistOdds);
        if (twist is Twist.Pause or Twist.LongPause)
        {
            double pauseStart = random.Between(6, 15);
            double pauseEnd = pauseStart + random.Between(2, twist == Twist.Pause ? 9 : 30);
            IEnumerable<double> times = ecg.Truth().Select(beat => beat.TimeSeconds);
            ecg = ecg with { BeatSeconds = [.. times.Where(time => time < pauseStart || time > pauseEnd)] };
        }

        TrainingRecord record = From(twist is Twist.NoiseAlone or Twist.ArtefactsAlone ? ecg with { BeatSeconds = [] } : ecg);
        if (twist == Twist.NoiseAlone)
        {
            disturb.AddColouredNoise(record.Millivolts, rateHz, random.Spread(0.05, 10));
        }
        else if (twist == Twist.ArtefactsAlone && random.Next(2) == 0)
        {
            disturb.AddRecordedNoise(record);
        }
        else if (twist is Twist.ArtefactsAlone or Twist.Spikes)
        {
            disturb.AddSpikes(record);
        }
        else if (twist == Twist.GainSteps)
        {
            disturb.AddGainSteps(record);
        }

        return twist == Twist.Burst ? disturb.WithBurst(record) : record;
    }

    private static TrainingRecord From(SyntheticEcg ecg)
    {
        ReferenceBeat Marked(BeatRow beat) => new((long)Math.Round(beat.TimeSeconds * ecg.RateHz), ClassOf(beat.Label));
        var reference = new ReferenceBeats(ecg.RateHz, [.. ecg.Truth().Select(Marked)]);
        return new TrainingRecord(ecg.RateHz, ecg.Samples(), reference);
    }

    private static BeatClass ClassOf(BeatLabel? label) => label switch
    {
        BeatLabel.Ventricular => BeatClass.Ventricular,
        BeatLabel.Supraventricular => BeatClass.Supraventricular,
        _ => BeatClass.Normal,
    };
}
