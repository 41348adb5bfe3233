namespace Holter.Training.Beats;

/// <summary>What a moving body and a poor contact do to an ECG. Each method changes a lesson's samples in place.</summary>
/// <param name="noises">Recorded noises, the one of electrode motion first.</param>
internal sealed class Disturbances(IReadOnlyList<Lesson> noises, Random random)
{
    /// <summary>
    /// Adds recorded noise to the later part, at -10 to 14 dB as the Noise Stress Test counts it.
    /// Played faster, it looks more like beats.
    /// </summary>
    public void AddRecordedNoise(Lesson lesson)
    {
        Lesson source = noises[random.Next(5) < 3 ? 0 : random.Next(1, noises.Count)];
        double speed = random.Spread(0.7, 2);
        double seconds = (lesson.Seconds * speed) + 1;
        double[] noise = source.Slice(Between(0, source.Seconds - seconds), seconds).Resampled(lesson.RateHz, speed).Millivolts;
        if (random.Next(2) == 0)
        {
            // Half an hour of each noise is all there is, and backwards it has other shapes.
            Array.Reverse(noise);
        }

        // The Noise Stress Test takes a beat for a sine wave of the same height from lowest to highest point.
        double signalRmsMv = lesson.BeatHeightMv() / Math.Sqrt(8);
        double gain = Sign() * signalRmsMv / Math.Pow(10, Between(-10, 14) / 20) / ShortTermRms(noise, (int)lesson.RateHz);
        int first = random.Next(4) == 0 ? 0 : (int)(Between(0.1, 0.3) * lesson.Millivolts.Length);
        for (int i = first; i < lesson.Millivolts.Length; i++)
        {
            lesson.Millivolts[i] += gain * (noise[i] - noise[first]);
        }
    }

    /// <summary>Changes the gain by up to sixfold, every 10 to 25 s.</summary>
    public void AddGainSteps(Lesson lesson)
    {
        double[] samples = lesson.Millivolts;
        double baseline = samples[0];
        double gain = 1;
        for (int i = 0, nextStep = 0; i < samples.Length; i++)
        {
            if (i == nextStep)
            {
                gain = gain > 1 ? Between(0.4, 0.7) : Between(1.2, 2.6);
                nextStep += (int)(Between(10, 25) * lesson.RateHz);
            }

            baseline += (samples[i] - baseline) / lesson.RateHz;
            samples[i] = gain * (samples[i] - baseline);
        }
    }

    /// <summary>Buries a few seconds in noise far taller than the beats, and drops the beats there from the truth.</summary>
    public Lesson WithBurst(Lesson lesson)
    {
        int first = random.Next(3) == 0 ? 0 : random.Next(lesson.Millivolts.Length / 2);
        int end = Math.Min(lesson.Millivolts.Length, first + (int)(Between(2, 7) * lesson.RateHz));
        AddColouredNoise(lesson.Millivolts.AsSpan(first..end), lesson.RateHz, lesson.BeatHeightMv() * Between(4, 30));
        return lesson with
        {
            Reference = lesson.Reference with
            {
                Beats = [.. lesson.Reference.Beats.Where(beat => beat.Sample < first || beat.Sample >= end)],
            },
        };
    }

    /// <summary>Adds sudden steps of the baseline, as when an electrode shifts.</summary>
    public void AddSteps(Lesson lesson)
    {
        double heightMv = lesson.BeatHeightMv();
        double levelMv = 0;
        for (int i = 0; i < lesson.Millivolts.Length; i++)
        {
            levelMv += random.NextDouble() * lesson.RateHz < 0.3 ? Sign() * heightMv * random.Spread(0.3, 10) : 0;
            lesson.Millivolts[i] += levelMv;
        }
    }

    /// <summary>Adds one-sample pacing spikes, just before beats and alone.</summary>
    public void AddSpikes(Lesson lesson)
    {
        double heightMv = Sign() * Between(1, 6);
        double leadSeconds = Between(0.04, 0.12);
        IEnumerable<long> paced = random.Next(2) == 0
            ? lesson.Reference.Beats.Select(beat => beat.Sample - (long)(leadSeconds * lesson.RateHz))
            : [];
        IEnumerable<long> alone =
            Enumerable.Range(0, (int)(lesson.Seconds / 2)).Select(_ => random.NextInt64(lesson.Millivolts.Length));
        foreach (long sample in paced.Concat(alone).Where(sample => sample >= 0))
        {
            lesson.Millivolts[sample] += heightMv;
        }
    }

    public void AddColouredNoise(Span<double> millivolts, double rateHz, double peakMv)
    {
        double follow = random.Next(2) == 0 ? 1 : Math.Min(1, 2 * Math.PI * Between(3, 40) / rateHz);
        double noise = 0;
        foreach (ref double sample in millivolts)
        {
            noise += follow * (Between(-peakMv, peakMv) - noise);
            sample += noise / Math.Sqrt(follow);
        }
    }

    private static double ShortTermRms(double[] noise, int blockLength) => noise.Chunk(blockLength).Average(block =>
    {
        double mean = block.Average();
        return Math.Sqrt(block.Average(value => (value - mean) * (value - mean)));
    });

    private double Between(double lowest, double highest) => random.Between(lowest, highest);

    private int Sign() => random.Next(2) == 0 ? 1 : -1;
}
