using Holter.Scoring.Waves;
using Holter.Signals;
using MathNet.Numerics.Interpolation;

namespace Holter.Training.Waves;

/// <summary>By how much each part of the cycle is drawn out in time.</summary>
/// <param name="Qrs">The QRS complex.</param>
/// <param name="StAndT">From its offset to that of T.</param>
/// <param name="PAndPq">From the onset of P to that of the QRS complex.</param>
/// <param name="Rest">Given the length of the quiet stretch after a T wave, in seconds, its new length.</param>
internal sealed record CycleStretch(double Qrs, double StAndT, double PAndPq, Func<double, double> Rest);

/// <summary>
/// One lead with its true waves, to train on. Each change gives a new record whose truth has moved with the signal.
/// </summary>
internal sealed record WaveRecord(string Record, string Lead, double RateHz, double[] Millivolts, ReferenceWaves Truth)
{
    private const double EdgeSeconds = 0.3;

    public float Weight { get; init; } = 1;

    /// <summary>Multiplies the weight for the model of the QRS boundaries.</summary>
    public float QrsEmphasis { get; init; } = 1;

    /// <summary>How far from a true peak the lead's own may lie, where the marks were not made on it beat by beat.</summary>
    public double? PeakToleranceSeconds { get; init; }

    /// <summary>Whether all that is known is where the P waves peak.</summary>
    public bool TeachesOnlyP { get; init; }

    public double Seconds => (Millivolts.Length - 1) / RateHz;

    public double MeanRrSeconds => (Truth.Qrs[^1].Peak - Truth.Qrs[0].Peak) / (Truth.Qrs.Count - 1);

    public WaveRecord Slice(double fromSeconds, double toSeconds)
    {
        int first = Math.Max(0, (int)(fromSeconds * RateHz));
        return this with
        {
            Millivolts = Millivolts[first..Math.Min(Millivolts.Length, (int)(toSeconds * RateHz))],
            Truth = TruthMoved(seconds => seconds - (first / RateHz)),
        };
    }

    public WaveRecord Resampled(double rateHz) => Retimed([0, Seconds], [0, Seconds], rateHz);

    /// <summary>
    /// The annotated cycles, at another heart rate. The record's ends are cut off, as their waves are not known.
    /// </summary>
    public WaveRecord Stretched(CycleStretch stretch, double rateHz)
    {
        WaveMark[] joints = [WaveMark.POnset, WaveMark.QrsOnset, WaveMark.QrsOffset, WaveMark.TOffset];
        var knots = joints.SelectMany(mark => Truth.SecondsOf(mark).Select(seconds => (Mark: mark, Seconds: seconds)))
            .DistinctBy(knot => knot.Seconds).OrderBy(knot => knot.Seconds).ToList();
        knots.Insert(0, (WaveMark.POnset, knots[0].Seconds - EdgeSeconds));
        knots.Add((WaveMark.TOffset, knots[^1].Seconds + EdgeSeconds));

        double[] stretched = new double[knots.Count];
        for (int i = 1; i < knots.Count; i++)
        {
            double seconds = knots[i].Seconds - knots[i - 1].Seconds;
            stretched[i] = stretched[i - 1] + knots[i - 1].Mark switch
            {
                WaveMark.POnset => seconds * stretch.PAndPq,
                WaveMark.QrsOnset => seconds * stretch.Qrs,
                WaveMark.QrsOffset => seconds * stretch.StAndT,
                _ => stretch.Rest(seconds),
            };
        }

        return Retimed([.. knots.Select(knot => knot.Seconds)], stretched, rateHz);
    }

    /// <summary>Lifts each P wave off its baseline, and adds it back earlier and scaled. A gain of 0 leaves no P wave.</summary>
    public WaveRecord WithP(double gain, double earlierSeconds)
    {
        (double[] samples, ReferenceWave[] waves) = Transplanted(Truth.P, gain, (int)(earlierSeconds * RateHz));
        return this with { Millivolts = samples, Truth = Truth with { P = waves } };
    }

    /// <summary>Scales each T wave on its baseline. A gain of 0 leaves none.</summary>
    public WaveRecord WithT(double gain)
    {
        (double[] samples, ReferenceWave[] waves) = Transplanted(Truth.T, gain, 0);
        return this with { Millivolts = samples, Truth = Truth with { T = waves } };
    }

    /// <summary>Raises or depresses the ST segments, as ischaemia does. The shift fades under the T wave.</summary>
    public WaveRecord WithStShift(double heightMv) => WithLobes(heightMv, Truth.T
        .Select(t => (T: t, Qrs: Truth.Qrs.LastOrDefault(qrs => qrs.Peak < t.Peak && qrs.Peak > t.Peak - MeanRrSeconds)))
        .Where(beat => beat is { Qrs.Offset: not null, T.Offset: not null })
        .Select(beat => (beat.Qrs!.Peak, beat.Qrs.Offset!.Value, beat.T.Offset!.Value)));

    /// <summary>Adds a pacing spike before each QRS complex, blunted as by the narrow band of a Holter tape.</summary>
    public WaveRecord WithBluntSpikes(double heightMv, double widthSeconds) => WithLobes(
        heightMv, Truth.SecondsOf(WaveMark.QrsOnset).Select(at => (at - (widthSeconds / 2), at, at + (widthSeconds / 2))));

    /// <summary>Adds a U wave after each T wave, which is no part of the QT interval.</summary>
    public WaveRecord WithU(double heightMv, double widthSeconds) => WithLobes(
        heightMv, Truth.SecondsOf(WaveMark.TOffset).Select(end => (end, end + (0.4 * widthSeconds), end + widthSeconds)));

    /// <summary>
    /// Adds a rounded sawtooth with a whole number of cycles to each beat, as in atrial flutter, which so repeats as a P would.
    /// </summary>
    public WaveRecord WithFlutter(double heightMv, double cycleSeconds, double phase, double harmonicAngle)
    {
        double[] beats = [.. Truth.Qrs.Select(qrs => qrs.Peak)];
        double[] cycles = new double[beats.Length];
        for (int i = 1; i < beats.Length; i++)
        {
            cycles[i] = cycles[i - 1] + Math.Max(2, Math.Round((beats[i] - beats[i - 1]) / cycleSeconds));
        }

        var cyclesAt = LinearSpline.InterpolateSorted(beats, cycles);
        double Sawtooth(double angle) => heightMv / 2 * (Math.Sin(angle) + (0.3 * Math.Sin((2 * angle) + harmonicAngle)));
        return this with
        {
            Millivolts =
                [.. Millivolts.Select((sample, i) => sample + Sawtooth(Math.Tau * (phase + cyclesAt.Interpolate(i / RateHz))))],
        };
    }

    private static ReferenceWave[] Moved(IEnumerable<ReferenceWave> waves, Func<double, double> move) =>
    [
        .. waves.Select(wave => new ReferenceWave(
            wave.Onset is { } onset ? move(onset) : null, move(wave.Peak), wave.Offset is { } offset ? move(offset) : null)),
    ];

    private ReferenceWaves TruthMoved(Func<double, double> move) =>
        new(Moved(Truth.P, move), Moved(Truth.Qrs, move), Moved(Truth.T, move));

    private WaveRecord WithLobes(double heightMv, IEnumerable<(double Onset, double Peak, double Offset)> lobes)
    {
        double[] samples = [.. Millivolts];
        foreach ((double onset, double peak, double offset) in lobes)
        {
            for (int i = Math.Max(0, (int)(onset * RateHz) + 1); i < Math.Min(samples.Length, offset * RateHz); i++)
            {
                double seconds = i / RateHz;
                double phase = seconds < peak ? (seconds - onset) / (peak - onset) : (offset - seconds) / (offset - peak);
                samples[i] += heightMv * (1 - double.CosPi(phase)) / 2;
            }
        }

        return this with { Millivolts = samples };
    }

    private (double[] Samples, ReferenceWave[] Waves) Transplanted(
        IReadOnlyList<ReferenceWave> waves, double gain, int earlierSamples)
    {
        double[] samples = [.. Millivolts];
        foreach (ReferenceWave wave in waves)
        {
            int first = (int)((wave.Onset ?? wave.Peak) * RateHz);
            int last = (int)((wave.Offset ?? wave.Peak) * RateHz);
            for (int i = Math.Max(first, earlierSamples); i < last; i++)
            {
                double baseline = double.Lerp(Millivolts[first], Millivolts[last], (double)(i - first) / (last - first));
                double height = Millivolts[i] - baseline;
                samples[i] -= height;
                samples[i - earlierSamples] += gain * height;
            }
        }

        return (samples, gain == 0 ? [] : Moved(waves, seconds => seconds - (earlierSamples / RateHz)));
    }

    private WaveRecord Retimed(double[] oldSeconds, double[] newSeconds, double rateHz)
    {
        var toOld = LinearSpline.InterpolateSorted(newSeconds, oldSeconds);
        var toNew = LinearSpline.InterpolateSorted(oldSeconds, newSeconds);
        var resampler = new Resampler(RateHz / rateHz);
        double[] samples = new double[(int)(newSeconds[^1] * rateHz)];
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = resampler.At(Millivolts, toOld.Interpolate(i / rateHz) * RateHz);
        }

        return this with { RateHz = rateHz, Millivolts = samples, Truth = TruthMoved(toNew.Interpolate) };
    }
}
