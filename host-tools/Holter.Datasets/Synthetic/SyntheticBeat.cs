using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Datasets.Synthetic;

/// <summary>The voltage of one beat. Each wave is exactly zero outside its onset and offset, so those are truly known.</summary>
internal sealed class SyntheticBeat
{
    private const double VentricularQrsSeconds = 0.16;
    private const double UsualQrsSeconds = 0.09;

    private readonly WaveCurve _curve;
    private readonly Knot[] _qrs;
    private readonly Lobe? _p;
    private readonly Lobe? _t;

    public SyntheticBeat(SyntheticEcg ecg, BeatRow beat, double cycleSeconds, double gain)
    {
        _curve = ecg.Curve;
        bool ventricular = beat.Label == BeatLabel.Ventricular;
        double width = ventricular ? Math.Max(VentricularQrsSeconds, ecg.QrsMs / 1000) : ecg.QrsMs / 1000;
        bool isLoneP = beat.Label is null;
        double height = isLoneP ? 0 : ecg.QrsMv * gain;

        double usualSign = ecg.Shape == QrsShape.QS ? -1 : 1;
        Outline outline = ventricular ? new(0.42, Q: new(0.13, -0.12)) : OutlineOf(ecg.Shape);
        double markMv = ventricular ? ecg.VentricularGain * usualSign * height : usualSign * height;
        double onset = beat.TimeSeconds - (outline.Mark * width);
        double offset = onset + width;
        Knot? Place(Knot? knot) => knot is null ? null : new(onset + (knot.At * width), knot.Height * markMv);
        Knot? q = Place(outline.Q);
        Knot? s = Place(outline.S);
        _qrs = [.. new Knot?[] { new(onset, 0), q, new(beat.TimeSeconds, markMv), s, new(offset, 0) }.OfType<Knot>()];

        // Fridericia's cube root, until the cycle has no room for it.
        double stretch = Math.Cbrt(Math.Min(cycleSeconds, 2));
        double pr = 0.16 * stretch;
        double pOnset = onset - (pr * ecg.PrStretch);
        double stAndT = Math.Max(0.06, Math.Min(0.4 * ecg.QtStretch * stretch, 0.72 * cycleSeconds) - UsualQrsSeconds);
        double pMv = ventricular ? 0 : beat.Label == BeatLabel.Supraventricular ? -0.7 * ecg.PMv : ecg.PMv;
        double tMv = ventricular ? -0.35 * markMv : isLoneP ? 0 : ecg.TMv;
        double? symmetricT = ventricular ? null : ecg.TMs / 1000;
        double tOffset = offset + stAndT;
        double tOnset = Math.Max(offset, tOffset - (symmetricT ?? (stAndT * (ventricular ? 0.95 : 0.7))));
        double tPeak = symmetricT is null ? offset + (0.72 * stAndT) : (tOnset + tOffset) / 2;
        _p = pMv == 0 ? null : new Lobe(pOnset, pOnset + (0.31 * pr), pOnset + (0.62 * pr), pMv);
        _t = tMv == 0 ? null : new Lobe(tOnset, tPeak, tOffset, tMv);

        StartSeconds = _p?.Onset ?? onset;
        EndSeconds = _t?.Offset ?? offset;
        Truth = isLoneP ? null : beat with
        {
            Waves = new WaveTimes(_p?.Onset, _p?.Peak, _p?.Offset, onset, q?.At, s?.At, offset, _t?.Onset, _t?.Peak, _t?.Offset),
        };
    }

    /// <summary>Null for a P wave alone.</summary>
    public BeatRow? Truth { get; }

    public double StartSeconds { get; }

    public double EndSeconds { get; }

    public double MillivoltsAt(double seconds) => Qrs(seconds) + Wave(_p, seconds) + Wave(_t, seconds);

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
        double phase = (seconds - from.At) / (to.At - from.At);
        return _curve == WaveCurve.Natural ? double.Lerp(from.Height, to.Height, (1 - Math.Cos(Math.PI * phase)) / 2)
            : (from.Height * Rise(1 - phase)) + (to.Height * Rise(phase));
    }

    private double Wave(Lobe? lobe, double seconds) =>
        lobe is null || seconds <= lobe.Onset || seconds >= lobe.Offset ? 0
        : lobe.Millivolts * Rise(seconds < lobe.Peak
            ? (seconds - lobe.Onset) / (lobe.Peak - lobe.Onset)
            : (lobe.Offset - seconds) / (lobe.Offset - lobe.Peak));

    /// <summary>From 0 at a phase of 0, to 1 at a phase of 1.</summary>
    private double Rise(double phase) => _curve switch
    {
        WaveCurve.Bell => (Math.Exp(4 * phase * (2 - phase)) - 1) / (Math.Exp(4) - 1),
        WaveCurve.Triangle => phase,
        WaveCurve.HalfSine => Math.Sin(phase * Math.PI / 2),

        // Between a half sine, whose ends are corners, and a raised cosine, whose ends cannot be seen.
        _ => Math.Pow(Math.Sin(phase * Math.PI / 2), 1.5),
    };

    private sealed record Knot(double At, double Height);

    /// <summary>A QRS complex, in fractions of its width and of the deflection at its R mark.</summary>
    private sealed record Outline(double Mark, Knot? Q = null, Knot? S = null);

    private sealed record Lobe(double Onset, double Peak, double Offset, double Millivolts);
}
