using Holter.Scoring;

namespace Holter.Training.Beats;

/// <summary>A stretch of ECG with its true beats, to train on.</summary>
internal sealed record TrainingRecord(double RateHz, double[] Millivolts, ReferenceBeats Reference)
{
    public float Weight { get; init; } = 1;

    /// <summary>False where the reference has no N, V and S labels.</summary>
    public bool HasLabels { get; init; } = true;

    public double Seconds => Millivolts.Length / RateHz;

    public TrainingRecord Slice(double fromSeconds, double seconds)
    {
        int first = (int)(fromSeconds * RateHz);
        int end = Math.Min(Millivolts.Length, first + (int)(seconds * RateHz));
        ReferenceBeats shifted = Retimed(RateHz, sample => sample - first);
        return this with
        {
            Millivolts = Millivolts[first..end],
            Reference = shifted with { Beats = [.. shifted.Beats.Where(beat => beat.Sample >= 0 && beat.Sample < end - first)] },
        };
    }

    /// <summary>The same stretch at another rate, played <paramref name="speed"/> times as fast.</summary>
    public TrainingRecord Resampled(double rateHz, double speed = 1)
    {
        double stride = RateHz * speed / rateHz;
        double[] resampled = new double[(int)((Millivolts.Length - 1) / stride)];
        for (int i = 0; i < resampled.Length; i++)
        {
            // Two points a quarter of a stride either side are enough against aliasing in a band-limited ECG.
            resampled[i] = (CubicAt((i - 0.25) * stride) + CubicAt((i + 0.25) * stride)) / 2;
        }

        ReferenceBeats reference = Retimed(rateHz, sample => (long)Math.Round(sample / stride));
        return this with { RateHz = rateHz, Millivolts = resampled, Reference = reference };
    }

    /// <summary>The median height of the beats, from lowest to highest point.</summary>
    public double BeatHeightMv()
    {
        int reach = (int)(0.05 * RateHz);
        double[] heights =
        [
            .. Reference.Beats.Where(beat => beat.Sample >= reach && beat.Sample + reach < Millivolts.Length)
                .Select(beat => Millivolts[((int)beat.Sample - reach)..((int)beat.Sample + reach)])
                .Select(window => window.Max() - window.Min())
                .Order(),
        ];
        return heights.Length == 0 ? 1 : heights[heights.Length / 2];
    }

    private ReferenceBeats Retimed(double rateHz, Func<long, long> newSample)
    {
        long Bounded(long sample) => newSample(Math.Clamp(sample, int.MinValue, int.MaxValue));
        return new ReferenceBeats(rateHz, [.. Reference.Beats.Select(beat => beat with { Sample = newSample(beat.Sample) })])
        {
            Unscored = [.. Reference.Unscored.Select(stretch => (Bounded(stretch.First), Bounded(stretch.Last)))],
        };
    }

    private double CubicAt(double position)
    {
        int i = (int)Math.Floor(position);
        double t = position - i;
        double At(int index) => Millivolts[Math.Clamp(index, 0, Millivolts.Length - 1)];
        (double a, double b, double c, double d) = (At(i - 1), At(i), At(i + 1), At(i + 2));
        return b + (0.5 * t * (c - a + (t * ((2 * a) - (5 * b) + (4 * c) - d + (t * ((3 * (b - c)) + d - a))))));
    }
}
