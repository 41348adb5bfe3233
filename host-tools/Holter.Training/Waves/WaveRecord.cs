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

    public double Seconds => (Millivolts.Length - 1) / RateHz;

    public double MeanRrSeconds => (Truth.Qrs[^1].Peak - Truth.Qrs[0].Peak) / (Truth.Qrs.Count - 1);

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

    public WaveRecord WithoutT() => this with { Millivolts = Transplanted(Truth.T, 0, 0).Samples, Truth = Truth with { T = [] } };

    /// <summary>
    /// Adds a rounded sawtooth with a whole number of cycles to each beat, as in atrial flutter, which so repeats as a P would.
    /// </summary>
    public WaveRecord WithFlutter(double heightMv, double cycleSeconds, double phase)
    {
        double[] beats = [.. Truth.Qrs.Select(qrs => qrs.Peak)];
        double[] cycles = new double[beats.Length];
        for (int i = 1; i < beats.Length; i++)
        {
            cycles[i] = cycles[i - 1] + Math.Max(2, Math.Round((beats[i] - beats[i - 1]) / cycleSeconds));
        }

        var cyclesAt = LinearSpline.InterpolateSorted(beats, cycles);
        double Sawtooth(double angle) => heightMv / 2 * (Math.Sin(angle) + (0.3 * Math.Sin(2 * angle)));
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

        var truth = new ReferenceWaves(
            Moved(Truth.P, toNew.Interpolate), Moved(Truth.Qrs, toNew.Interpolate), Moved(Truth.T, toNew.Interpolate));
        return this with { RateHz = rateHz, Millivolts = samples, Truth = truth };
    }
}
