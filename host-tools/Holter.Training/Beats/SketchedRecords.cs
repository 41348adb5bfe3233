using Holter.Scoring;

namespace Holter.Training.Beats;

/// <summary>
/// ECGs drawn from plain bumps, as signal generators and patient simulators draw them, where a T wave can have the very shape
/// of the R wave. They also bring fast ventricular runs, P waves with no beat, and steps.
/// </summary>
internal sealed class SketchedRecords(Disturbances disturb, Random random)
{
    private const double Seconds = 30;

    // Where the heart is slow enough, each is drawn once in this many records. The other draws leave the rhythm steady.
    private const int TwistOdds = 5;
    private const double ShortestTwistedCycleSeconds = 0.55;

    // Each is 1 at 0, and about 0 from -1 and 1 outwards.
    private static readonly Func<double, double>[] Bumps =
    [
        x => Math.Exp(-3.5 * x * x),
        x => Math.Max(0, 1 - Math.Abs(x)),
        x => Math.Abs(x) < 1 ? Math.Cos(Math.PI * x / 2) : 0,
    ];

    private enum Twist
    {
        VentricularRun,
        BlockedPWaves,
        Steps,
    }

    public TrainingRecord Next(double rateHz)
    {
        double[] millivolts = new double[(int)(Seconds * rateHz)];
        Func<double, double> bump = random.OneOf(Bumps);
        void Draw(double time, double halfWidth, double heightMv)
        {
            int end = Math.Min(millivolts.Length, (int)((time + (2 * halfWidth)) * rateHz));
            for (int i = Math.Max(0, (int)((time - (2 * halfWidth)) * rateHz)); i < end; i++)
            {
                millivolts[i] += heightMv * bump(((i / rateHz) - time) / halfWidth);
            }
        }

        double cycle = 60 / (random.Next(4) == 0 ? random.Spread(100, 310) : random.Spread(35, 110));
        double heightMv = random.Spread(0.3, 3);
        Sketch usual = NextSketch(heightMv, cycle);
        double runCycle = random.Between(0.28, 0.5);
        Sketch ventricular = new(
            HeightMv: heightMv * random.Between(0.7, 2) * random.OneOf(1, -1),
            HalfWidth: random.Between(0.06, 0.09),
            QShare: 0,
            SShare: 0,
            TShare: random.Between(-0.5, -0.2),
            THalfWidth: 0.07,
            TSeconds: 0.2);
        double pMv = heightMv * random.OneOf(0, random.Between(0.05, 0.25), random.Between(0.05, 0.25));
        double pHalfWidth = random.Between(0.04, 0.06);
        Twist? twist = cycle < ShortestTwistedCycleSeconds ? null : (Twist)random.Next(TwistOdds);
        double from = random.Between(8, 18);
        double until = from + random.Between(2, 9);

        var beats = new List<ReferenceBeat>();
        for (double time = random.Between(0.15, 0.15 + cycle); time < Seconds;)
        {
            bool isRun = twist == Twist.VentricularRun && time > from && time < until;
            Sketch sketch = isRun ? ventricular : usual;
            Draw(time - Math.Min(0.4 * cycle, 0.13 + usual.HalfWidth), pHalfWidth * Math.Min(1, 2 * cycle), isRun ? 0 : pMv);
            if (twist != Twist.BlockedPWaves || time < from || time > until)
            {
                Draw(time, sketch.HalfWidth, sketch.HeightMv);
                Draw(time - (1.2 * sketch.HalfWidth), 0.6 * sketch.HalfWidth, -sketch.QShare * sketch.HeightMv);
                Draw(time + (1.2 * sketch.HalfWidth), 0.6 * sketch.HalfWidth, -sketch.SShare * sketch.HeightMv);
                Draw(time + sketch.TSeconds, sketch.THalfWidth, sketch.TShare * sketch.HeightMv);
                beats.Add(new ReferenceBeat((long)Math.Round(time * rateHz), isRun ? BeatClass.Ventricular : BeatClass.Normal));
            }

            time += twist == Twist.VentricularRun && time + runCycle > from && time + runCycle < until ? runCycle : cycle;
        }

        var record = new TrainingRecord(rateHz, millivolts, new ReferenceBeats(rateHz, beats));
        disturb.AddColouredNoise(millivolts, rateHz, random.OneOf(0, 0.02));
        if (twist == Twist.Steps)
        {
            disturb.AddSteps(record);
        }

        return record;
    }

    private Sketch NextSketch(double heightMv, double cycle)
    {
        double pace = Math.Min(1, Math.Sqrt(cycle));
        bool isMonophasic = random.Next(3) == 0;
        return new Sketch(
            heightMv,
            HalfWidth: isMonophasic
                ? random.Between(0.03, cycle > 0.5 ? 0.1 : 0.045)
                : random.Between(0.018, cycle > 0.5 ? 0.05 : 0.028),
            QShare: isMonophasic ? 0 : random.Between(0, 0.25),
            SShare: isMonophasic ? 0 : random.OneOf(random.Between(0.1, 0.4), random.Between(0.1, 1.1)),
            TShare: random.OneOf(random.Between(-0.5, 0.5), random.Between(0.1, isMonophasic ? 0.6 : 1.4)),
            THalfWidth: pace * random.Between(0.07, 0.12),
            TSeconds: Math.Min(0.5 * cycle, pace * random.Between(0.24, 0.38)));
    }

    /// <summary>One kind of beat. Widths and times are in seconds, and shares are of the R wave's height.</summary>
    private sealed record Sketch(
        double HeightMv, double HalfWidth, double QShare, double SShare, double TShare, double THalfWidth, double TSeconds);
}
