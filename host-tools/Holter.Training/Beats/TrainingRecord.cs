using Holter.Datasets;
using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Scoring;
using Holter.Signals;

namespace Holter.Training.Beats;

/// <summary>A stretch of ECG with its true beats, to train on.</summary>
internal sealed record TrainingRecord(double RateHz, double[] Millivolts, ReferenceBeats Reference)
{
    private const double LongestExcerptSeconds = 600;

    public float Weight { get; init; } = 1;

    /// <summary>False where the reference has no N, V and S labels.</summary>
    public bool HasLabels { get; init; } = true;

    public double Seconds => Millivolts.Length / RateHz;

    /// <summary>Whether it is a Holter record as it was recorded, and no excerpt.</summary>
    public bool IsWhole => Seconds > LongestExcerptSeconds;

    public static TrainingRecord Read(string path, string lead, ReferenceBeats reference)
    {
        using IRecording recording = Recording.Open(path, new InputOptions(lead));
        return new TrainingRecord(recording.Info.RateHz, recording.ReadAll(), reference);
    }

    public static TrainingRecord Of(SyntheticEcg ecg) =>
        new(ecg.RateHz, ecg.Samples(), ReferenceBeats.From(ecg.Truth(), ecg.RateHz));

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
        ReferenceBeats reference = Retimed(rateHz, sample => (long)Math.Round(sample / stride));
        return this with { RateHz = rateHz, Millivolts = Resampler.Resample(Millivolts, stride), Reference = reference };
    }

    /// <summary>Changes this record's samples in place.</summary>
    public Augmentation Augment(Random random) => new(
        Millivolts, RateHz, Augmentation.QrsHeightMv(Millivolts, RateHz, Reference.Beats.Select(beat => beat.Sample)), random);

    /// <summary>Buries a few seconds in noise, in place, and drops the beats there from the reference.</summary>
    public TrainingRecord WithBurst(Random random)
    {
        (int first, int end) = Augment(random).AddBurst();
        ReferenceBeat[] visible = [.. Reference.Beats.Where(beat => beat.Sample < first || beat.Sample >= end)];
        return this with { Reference = Reference with { Beats = visible } };
    }

    private ReferenceBeats Retimed(double rateHz, Func<long, long> newSample)
    {
        long Bounded(long sample) => newSample(Math.Clamp(sample, int.MinValue, int.MaxValue));
        return new ReferenceBeats(rateHz, [.. Reference.Beats.Select(beat => beat with { Sample = newSample(beat.Sample) })])
        {
            Unscored = [.. Reference.Unscored.Select(stretch => (Bounded(stretch.First), Bounded(stretch.Last)))],
        };
    }
}
