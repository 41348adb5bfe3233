using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Datasets.Synthetic;

/// <summary>The voltage of one beat. Each wave is exactly zero outside its onset and offset, so those are truly known.</summary>
internal sealed class SyntheticBeat
{
    private const double VentricularQrsSeconds = 0.16;
    private const double UsualQrsSeconds = 0.09;

    private readonly Knot[] _qrs;
    private readonly Lobe? _p;
    private readonly Lobe? _t;

    public SyntheticBeat(SyntheticEcg ecg, BeatRow beat, double cycleSeconds, double gain)
    {
        bool ventricular = beat.Label == BeatLabel.Ventricular;
        double width = ventricular ? Math.Max(VentricularQrsSeconds, ecg.QrsMs / 1000) : ecg.QrsMs / 1000;
        double height = ecg.QrsMv * gain;

        // A ventricular beat points against the wearer's usual one, and its T wave against itself.
        double usualSign = ecg.Shape == QrsShape.QS ? -1 : 1;
        Outline outline = ventricular ? new(0.42, Q: new(0.13, -0.12)) : OutlineOf(ecg.Shape);
        double markMv = ventricular ? -1.3 * usualSign * height : usualSign * height;
        double onset = beat.TimeSeconds - (outline.Mark * width);
        double offset = onset + width;
        Knot? Place(Knot? knot) => knot is null ? null : new(onset + (knot.At * width), knot.Height * markMv);
        Knot? q = Place(outline.Q);
        Knot? s = Place(outline.S);
        _qrs = [.. new Knot?[] { new(onset, 0), q, new(beat.TimeSeconds, markMv), s, new(offset, 0) }.OfType<Knot>()];

        // Fridericia's cube root, until the cycle has no room for it.
        double stretch = Math.Cbrt(Math.Min(cycleSeconds, 2));
        double pr = 0.16 * stretch;
        double stAndT = Math.Max(0.06, Math.Min(0.4 * stretch, 0.72 * cycleSeconds) - UsualQrsSeconds);
        double pMv = ventricular ? 0 : beat.Label == BeatLabel.Supraventricular ? -0.7 * ecg.PMv : ecg.PMv;
        double tMv = ventricular ? -0.35 * markMv : ecg.TMv;
        double tOnset = offset + (stAndT * (ventricular ? 0.05 : 0.3));
        _p = pMv == 0 ? null : new Lobe(onset - pr, onset - (0.69 * pr), onset - (0.38 * pr), pMv);
        _t = tMv == 0 ? null : new Lobe(tOnset, offset + (0.72 * stAndT), offset + stAndT, tMv);

        StartSeconds = _p?.Onset ?? onset;
        EndSeconds = _t?.Offset ?? offset;
        Truth = beat with
        {
            Waves = new WaveTimes(_p?.Onset, _p?.Peak, _p?.Offset, onset, q?.At, s?.At, offset, _t?.Onset, _t?.Peak, _t?.Offset),
        };
    }

    public BeatRow Truth { get; }

    public double StartSeconds { get; }

    public double EndSeconds { get; }

    public double MillivoltsAt(double seconds) => Qrs(seconds) + (_p?.At(seconds) ?? 0) + (_t?.At(seconds) ?? 0);

    private static Outline OutlineOf(QrsShape shape) => shape switch
    {
        QrsShape.QRs => new(0.46, Q: new(0.17, -0.1), S: new(0.75, -0.22)),
        QrsShape.RS => new(0.33, S: new(0.67, -0.8)),
        _ => new(0.48),
    };

    private double Qrs(double seconds)
    {
        if (seconds <= _qrs[0].At || seconds >= _qrs[^1].At)
        {
            return 0;
        }

        int next = 1;
        while (_qrs[next].At < seconds)
        {
            next++;
        }

        (Knot from, Knot to) = (_qrs[next - 1], _qrs[next]);
        double eased = (1 - Math.Cos(Math.PI * (seconds - from.At) / (to.At - from.At))) / 2;
        return double.Lerp(from.Height, to.Height, eased);
    }

    private sealed record Knot(double At, double Height);

    /// <summary>A QRS complex, in fractions of its width and of the deflection at its R mark.</summary>
    private sealed record Outline(double Mark, Knot? Q = null, Knot? S = null);

    private sealed record Lobe(double Onset, double Peak, double Offset, double Millivolts)
    {
        public double At(double seconds)
        {
            double phase = seconds < Peak ? (seconds - Onset) / (Peak - Onset) : (Offset - seconds) / (Offset - Peak);
            if (phase <= 0)
            {
                return 0;
            }

            // Between a half sine, whose ends are corners, and a raised cosine, whose ends cannot be seen.
            double sine = Math.Sin(phase * Math.PI / 2);
            return Millivolts * sine * Math.Sqrt(sine);
        }
    }
}
