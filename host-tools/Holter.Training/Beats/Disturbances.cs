namespace Holter.Training.Beats;

/// <summary>What a moving body and a poor contact do to an ECG. Each method changes a record's samples in place.</summary>
/// <param name="noises">Recorded noises, the one of electrode motion first.</param>
internal sealed class Disturbances(IReadOnlyList<TrainingRecord> noises, Random random)
{
    /// <summary>
    /// Adds recorded noise to the later part, at -10 to 14 dB as the Noise Stress Test counts it.
    /// Played faster, it looks more like beats.
    /// </summary>
    public void AddRecordedNoise(TrainingRecord record)
    {
        TrainingRecord source = noises[random.Next(5) < 3 ? 0 : random.Next(1, noises.Count)];
        double speed = random.Spread(0.7, 2);
        double seconds = (record.Seconds * speed) + 1;
        double[] noise = source.Slice(Between(0, source.Seconds - seconds), seconds).Resampled(record.RateHz, speed).Millivolts;
        if (random.Next(2) == 0)
        {
            // Half an hour of each noise is all there is, and backwards it has other shapes.
            Array.Reverse(noise);
        }

        // The Noise Stress Test takes a beat for a sine wave of the same height from lowest to highest point.
        double signalRmsMv = record.BeatHeightMv() / Math.Sqrt(8);
        double gain = Sign() * signalRmsMv / Math.Pow(10, Between(-10, 14) / 20) / ShortTermRms(noise, (int)record.RateHz);
        int first = random.Next(4) == 0 ? 0 : (int)(Between(0.1, 0.3) * record.Millivolts.Length);
        for (int i = first; i < record.Millivolts.Length; i++)
        {
            record.Millivolts[i] += gain * (noise[i] - noise[first]);
        }
    }

    /// <summary>Changes the gain by up to sixfold, every 10 to 25 s.</summary>
    public void AddGainSteps(TrainingRecord record)
    {
        double[] samples = record.Millivolts;
        double baseline = samples[0];
        double gain = 1;
        for (int i = 0, nextStep = 0; i < samples.Length; i++)
        {
            if (i == nextStep)
            {
                gain = gain > 1 ? Between(0.4, 0.7) : Between(1.2, 2.6);
                nextStep += (int)(Between(10, 25) * record.RateHz);
            }

            baseline += (samples[i] - baseline) / record.RateHz;
            samples[i] = gain * (samples[i] - baseline);
        }
    }

    /// <summary>Buries a few seconds in noise far taller than the beats, and drops the beats there from the truth.</summary>
    public TrainingRecord WithBurst(TrainingRecord record)
    {
        int first = random.Next(3) == 0 ? 0 : random.Next(record.Millivolts.Length / 2);
        int end = Math.Min(record.Millivolts.Length, first + (int)(Between(2, 7) * record.RateHz));
        AddColouredNoise(record.Millivolts.AsSpan(first..end), record.RateHz, record.BeatHeightMv() * Between(4, 30));
        return record with
        {
            Reference = record.Reference with
            {
                Beats = [.. record.Reference.Beats.Where(beat => beat.Sample < first || beat.Sample >= end)],
            },
        };
    }

    /// <summary>Adds sudden steps of the baseline, as when an electrode shifts.</summary>
    public void AddSteps(TrainingRecord record)
    {
        double heightMv = record.BeatHeightMv();
        double levelMv = 0;
        for (int i = 0; i < record.Millivolts.Length; i++)
        {
            levelMv += random.NextDouble() * record.RateHz < 0.3 ? Sign() * heightMv * random.Spread(0.3, 10) : 0;
            record.Millivolts[i] += levelMv;
        }
    }

    /// <summary>Adds one-sample pacing spikes, just before beats and alone.</summary>
    public void AddSpikes(TrainingRecord record)
    {
        double heightMv = Sign() * Between(1, 6);
        double leadSeconds = Between(0.04, 0.12);
        IEnumerable<long> paced = random.Next(2) == 0
            ? record.Reference.Beats.Select(beat => beat.Sample - (long)(leadSeconds * record.RateHz))
            : [];
        IEnumerable<long> alone =
            Enumerable.Range(0, (int)(record.Seconds / 2)).Select(_ => random.NextInt64(record.Millivolts.Length));
        foreach (long sample in paced.Concat(alone).Where(sample => sample >= 0))
        {
            record.Millivolts[sample] += heightMv;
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
