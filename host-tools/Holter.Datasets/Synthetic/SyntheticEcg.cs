using Holter.Signals;

namespace Holter.Datasets.Synthetic;

/// <summary>
/// An ECG whose beats and wave points are known. The defaults give a clean, regular minute; change them with <c>with</c>.
/// The same settings always give the same samples, and the same beats at every sampling rate.
/// </summary>
internal sealed record SyntheticEcg
{
    public static SyntheticEcg Base { get; } = new();

    /// <summary>A resting wearer: a varying rate, a few ectopic beats, wander, muscle noise and hum.</summary>
    public static SyntheticEcg Realistic { get; } = new()
    {
        Bpm = 72,
        QrsMv = 1.2,
        Variability = 0.04,
        VentricularShare = 0.05,
        AtrialShare = 0.04,
        WanderMv = 0.2,
        MuscleMv = 0.015,
        HumMv = 0.03,
    };

    public double Seconds { get; init; } = 60;

    public double RateHz { get; init; } = 250;

    public int Seed { get; init; } = 1;

    /// <summary>The mean sinus rate, 20 to 300. The first beat is half a cycle in. PR and QT follow the rate.</summary>
    public double Bpm { get; init; } = 60;

    /// <summary>Rising R times, in place of the rhythm that <see cref="Bpm"/> gives.</summary>
    public IReadOnlyList<double>? BeatSeconds { get; init; }

    /// <summary>
    /// The beats' labels as the letters N, V and S, repeated: "NV" is bigeminy. Ectopic beats come early.
    /// The letter P gives a P wave that no beat follows.
    /// </summary>
    public string Labels { get; init; } = "N";

    /// <summary>The chance that a beat which follows two normal ones is ventricular instead.</summary>
    public double VentricularShare { get; init; }

    /// <summary>The same for atrial premature beats.</summary>
    public double AtrialShare { get; init; }

    /// <summary>How far breathing and chance move the RR interval and the QRS amplitude, as a fraction.</summary>
    public double Variability { get; init; }

    /// <summary>The largest deflection of a normal QRS complex.</summary>
    public double QrsMv { get; init; } = 1;

    public double QrsMs { get; init; } = 90;

    public QrsShape Shape { get; init; } = QrsShape.QRs;

    public WaveCurve Curve { get; init; }

    /// <summary>The height of a ventricular beat against a normal one. A negative one points the other way.</summary>
    public double VentricularGain { get; init; } = -1.3;

    /// <summary>The PR interval against what is usual at this heart rate.</summary>
    public double PrStretch { get; init; } = 1;

    /// <summary>The length of the ST segment and the T wave against what is usual at this heart rate.</summary>
    public double QtStretch { get; init; } = 1;

    /// <summary>Makes the T wave of a normal beat symmetric, and this wide where there is room.</summary>
    public double? TMs { get; init; }

    /// <summary>Zero leaves the wave out; a negative height inverts it.</summary>
    public double PMv { get; init; } = 0.15;

    /// <inheritdoc cref="PMv"/>
    public double TMv { get; init; } = 0.3;

    /// <summary>The peak of baseline wander at 0.1 to 0.3 Hz.</summary>
    public double WanderMv { get; init; }

    /// <summary>The RMS of broadband noise, which swells and fades.</summary>
    public double MuscleMv { get; init; }

    /// <summary>The peak of mains hum.</summary>
    public double HumMv { get; init; }

    public double HumHz { get; init; } = 50;

    public long SampleCount => (long)Math.Round(Seconds * RateHz);

    /// <summary>The known R times, labels and wave points. The R mark of a QS complex is its trough.</summary>
    public IEnumerable<BeatRow> Truth() => SyntheticRhythm.Beats(this).Select(beat => beat.Truth).OfType<BeatRow>();

    /// <summary>The same ECG with no beat between two times.</summary>
    public SyntheticEcg WithPause(double fromSeconds, double toSeconds) => WithRun('N', fromSeconds, toSeconds, bpm: 0);

    /// <summary>The same ECG with a steady run of one of the <see cref="Labels"/> between two times.</summary>
    public SyntheticEcg WithRun(char label, double fromSeconds, double toSeconds, double bpm)
    {
        (double Seconds, char Label)[] own = [.. SyntheticRhythm.Times(this).Select(beat => (beat.Seconds, beat.Label))];
        double start = own.Select(beat => beat.Seconds).LastOrDefault(seconds => seconds < fromSeconds, fromSeconds);
        (double Seconds, char Label)[] beats =
        [
            .. own.Where(beat => beat.Seconds < fromSeconds),
            .. Enumerable.Range(1, Math.Max(0, (int)((toSeconds - start) * bpm / 60) - 1))
                .Select(i => (start + (i * 60 / bpm), label)),
            .. own.Where(beat => beat.Seconds > toSeconds),
        ];
        return this with
        {
            BeatSeconds = [.. beats.Select(beat => beat.Seconds)],
            Labels = string.Concat(beats.Select(beat => beat.Label)),
        };
    }

    /// <summary>A stream of the samples, in constant memory.</summary>
    public IRecording Open() =>
        new StreamedRecording(new("synthetic", "ECG", RateHz) { SampleCount = SampleCount }, SyntheticSignal.Millivolts(this));

    /// <summary>All samples, in millivolts.</summary>
    public double[] Samples() => [.. SyntheticSignal.Millivolts(this)];
}
