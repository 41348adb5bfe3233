using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Datasets.Synthetic;

/// <summary>Decides when each beat comes, and of which kind it is.</summary>
internal static class SyntheticRhythm
{
    private const double BreathHz = 0.23;
    private const double VentricularCoupling = 0.62;
    private const double AtrialCoupling = 0.68;

    public static IEnumerable<SyntheticBeat> Beats(SyntheticEcg ecg)
    {
        double? previousSeconds = null;
        foreach ((double seconds, double cycleSeconds, char letter) in Times(ecg))
        {
            double gain = 1 + (ecg.Variability * Breath(seconds));
            var beat = new BeatRow(seconds) { Label = LabelOf(letter), RrMs = 1000 * (seconds - previousSeconds) };
            yield return new SyntheticBeat(ecg, beat, cycleSeconds, gain);
            previousSeconds = beat.Label is null ? previousSeconds : seconds;
        }
    }

    /// <summary>The time of each beat, the cycle that sets its PR and QT, and its letter.</summary>
    public static IEnumerable<(double Seconds, double CycleSeconds, char Label)> Times(SyntheticEcg ecg) =>
        (ecg.BeatSeconds is null ? Sinus(ecg) : Listed(ecg)).TakeWhile(beat => beat.Seconds < ecg.Seconds);

    private static IEnumerable<(double Seconds, double, char)> Sinus(SyntheticEcg ecg)
    {
        var random = new Random(ecg.Seed);
        double meanCycle = 60 / ecg.Bpm;
        double seconds = meanCycle / 2;
        double drift = 0;
        int normalsInARow = 0;
        char label = PatternLabel(ecg, 0);
        for (long index = 1; ; index++)
        {
            yield return (seconds, meanCycle, label);
            normalsInARow = label == 'N' ? normalsInARow + 1 : 0;

            char next = PatternLabel(ecg, index);
            double draw = random.NextDouble();
            if (normalsInARow >= 2 && draw < ecg.VentricularShare + ecg.AtrialShare)
            {
                next = draw < ecg.VentricularShare ? 'V' : 'S';
            }

            drift = (0.85 * drift) + random.NextDouble() - 0.5;
            double cycle = meanCycle * (1 + (ecg.Variability * (Breath(seconds) + drift)));
            seconds += cycle * (label, next) switch
            {
                (_, 'V') => VentricularCoupling,
                (_, 'S') => AtrialCoupling,

                // A ventricular beat leaves the sinus node running, so the pause makes up for it; an atrial one resets the node.
                ('V', _) => 2 - VentricularCoupling,
                ('S', _) => 1.1,
                _ => 1,
            };
            label = next;
        }
    }

    private static IEnumerable<(double Seconds, double, char)> Listed(SyntheticEcg ecg)
    {
        IReadOnlyList<double> times = ecg.BeatSeconds!;
        for (int i = 0; i < times.Count; i++)
        {
            // The shorter neighbouring interval sets PR and QT, so that a pause does not stretch them.
            double before = i > 0 ? times[i] - times[i - 1] : double.MaxValue;
            double after = i + 1 < times.Count ? times[i + 1] - times[i] : double.MaxValue;
            yield return (times[i], times.Count > 1 ? Math.Min(before, after) : 60 / ecg.Bpm, PatternLabel(ecg, i));
        }
    }

    private static char PatternLabel(SyntheticEcg ecg, long index) => ecg.Labels[(int)(index % ecg.Labels.Length)];

    private static BeatLabel? LabelOf(char letter) => letter switch
    {
        'N' => BeatLabel.Normal,
        'V' => BeatLabel.Ventricular,
        'S' => BeatLabel.Supraventricular,
        'P' => null,
        _ => throw new ArgumentException($"Labels are N, V, S and P, not '{letter}'.", nameof(letter)),
    };

    private static double Breath(double seconds) => Math.Sin(Math.Tau * BreathHz * seconds);
}
