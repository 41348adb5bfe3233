using Holter.Signals;

namespace Holter.Datasets;

/// <summary>Does to a training signal, in place, what a moving body and a poor contact do to an ECG.</summary>
/// <param name="qrsMv">The height of its beats, from lowest to highest point, to which the disturbances are scaled.</param>
internal sealed class Augmentation(double[] millivolts, double rateHz, double qrsMv, Random random)
{
    private const double QrsReachSeconds = 0.05;

    /// <summary>The sampling rates that models are trained at. The device's own is the most common.</summary>
    public static IReadOnlyList<double> RatesHz { get; } = [125, 128, 200, 250, 250, 250, 250, 360, 500, 1000];

    /// <summary>The median height of the beats at these samples, from lowest to highest point; 1 where there are none.</summary>
    public static double QrsHeightMv(double[] millivolts, double rateHz, IEnumerable<long> beats)
    {
        int reach = (int)(QrsReachSeconds * rateHz);
        double[] heights =
        [
            .. beats.Where(beat => beat >= reach && beat + reach < millivolts.Length)
                .Select(beat => millivolts[((int)beat - reach)..((int)beat + reach)])
                .Select(window => window.Max() - window.Min())
                .Order(),
        ];
        return heights.Length == 0 ? 1 : heights[heights.Length / 2];
    }

    /// <summary>Adds strong noise, mostly electrode motion, to the whole signal or to its later part.</summary>
    public void AddStressNoise(TrainingNoise noise) => AddRecordedNoise(
        random.OneOf(noise.ElectrodeMotion, noise.ElectrodeMotion, noise.ElectrodeMotion, noise.Muscle, noise.Wander),
        snrDb: random.Between(-10, 14),
        first: random.Next(4) == 0 ? 0 : (int)(random.Between(0.1, 0.3) * millivolts.Length));

    /// <summary>
    /// Adds what a stride or a tug at a cable does: smooth pulses about as tall as the beats, one or two a second, over weaker
    /// recorded motion. They look far more like ventricular beats than the recorded noise does.
    /// </summary>
    public void AddMotionPulses(TrainingNoise noise)
    {
        int first = (int)(random.Between(0.1, 0.4) * millivolts.Length);
        AddRecordedNoise(noise.ElectrodeMotion, snrDb: random.Between(2, 14), first);
        double heightMv = random.Sign() * qrsMv * random.Spread(0.3, 3);
        double everySeconds = random.Spread(0.5, 1.6);
        double riseSeconds = random.Spread(0.018, 0.055);
        double sameSignShare = random.Between(0.5, 1);
        for (double time = first / rateHz; time * rateHz < millivolts.Length; time += everySeconds * random.Spread(0.4, 1.8))
        {
            double peakMv = heightMv * random.Spread(0.3, 1.5) * (random.NextDouble() < sameSignShare ? 1 : -1);
            double rise = riseSeconds * random.Spread(0.6, 1.8);
            double fall = rise * random.Spread(0.6, 4);
            AddPulse(time, rise, fall, peakMv);
            AddPulse(time + (2 * fall), fall, fall * random.Spread(1, 3), -peakMv * random.Between(0, 0.7));
        }
    }

    /// <summary>Adds a stretch of a <see cref="TrainingNoise"/>, at a ratio as the Noise Stress Test counts it.</summary>
    public void AddRecordedNoise(double[] source, double snrDb, int first = 0)
    {
        // Half an hour of each noise is all there is. Played faster, slower or backwards, it has other shapes.
        double stride = TrainingNoise.RateHz / rateHz * random.Spread(0.55, 2);
        int length = (int)(millivolts.Length * stride) + 2;
        double[] noise = Resampler.Resample(source.AsSpan(random.Next(source.Length - length), length), stride);
        if (random.Next(2) == 0)
        {
            Array.Reverse(noise);
        }

        // The Noise Stress Test takes a beat for a sine wave of the same height from lowest to highest point.
        double gain = random.Sign() * qrsMv / Math.Sqrt(8) / Math.Pow(10, snrDb / 20) / ShortTermRms(noise);
        for (int i = first; i < millivolts.Length; i++)
        {
            millivolts[i] += gain * (noise[i] - noise[first]);
        }
    }

    /// <summary>Changes the gain by up to sixfold, every 10 to 25 s.</summary>
    public void AddGainSteps()
    {
        double baseline = millivolts[0];
        double gain = 1;
        for (int i = 0, nextStep = 0; i < millivolts.Length; i++)
        {
            if (i == nextStep)
            {
                gain = gain > 1 ? random.Between(0.4, 0.7) : random.Between(1.2, 2.6);
                nextStep += (int)(random.Between(10, 25) * rateHz);
            }

            baseline += (millivolts[i] - baseline) / rateHz;
            millivolts[i] = gain * (millivolts[i] - baseline);
        }
    }

    /// <summary>Scales the beats at these samples, up to a time after each, as another lead would show them.</summary>
    public void ScaleBeats(IEnumerable<long> beats, double gain, double afterSeconds)
    {
        (int before, int after) = ((int)(0.09 * rateHz), (int)(afterSeconds * rateHz));
        double edge = 0.03 * rateHz;
        int done = 0;
        foreach (int beat in beats.Where(beat => beat >= before && beat + after < millivolts.Length).Select(beat => (int)beat))
        {
            (int first, int last) = (Math.Max(beat - before, done), beat + after);
            (double firstMv, double lastMv) = (millivolts[first], millivolts[last]);
            for (int i = first; i < last; i++)
            {
                double height = millivolts[i] - double.Lerp(firstMv, lastMv, (double)(i - first) / (last - first));
                millivolts[i] += (gain - 1) * height * Math.Min(1, Math.Min(i - first, last - i) / edge);
            }

            done = last;
        }
    }

    /// <summary>Buries a few seconds in noise far taller than the beats, and says which samples those are.</summary>
    public (int First, int End) AddBurst()
    {
        int first = random.Next(3) == 0 ? 0 : random.Next(millivolts.Length / 2);
        int end = Math.Min(millivolts.Length, first + (int)(random.Between(2, 7) * rateHz));
        AddColouredNoise(qrsMv * random.Between(4, 30), first..end);
        return (first, end);
    }

    /// <summary>Adds sudden steps of the baseline, as when an electrode shifts.</summary>
    public void AddBaselineSteps()
    {
        double levelMv = 0;
        for (int i = 0; i < millivolts.Length; i++)
        {
            levelMv += random.NextDouble() * rateHz < 0.3 ? random.Sign() * qrsMv * random.Spread(0.3, 10) : 0;
            millivolts[i] += levelMv;
        }
    }

    /// <summary>Adds one-sample pacing spikes.</summary>
    public void AddSpikes(IEnumerable<double> seconds, double heightMv)
    {
        foreach (int sample in seconds.Select(time => (int)(time * rateHz)).Where(at => at >= 0 && at < millivolts.Length))
        {
            millivolts[sample] += heightMv;
        }
    }

    /// <summary>Adds noise that is white, or falls off above a corner between 3 and 40 Hz.</summary>
    public void AddColouredNoise(double peakMv, Range samples)
    {
        double follow = random.Next(2) == 0 ? 1 : Math.Min(1, Math.Tau * random.Between(3, 40) / rateHz);
        double noise = 0;
        foreach (ref double sample in millivolts.AsSpan(samples))
        {
            noise += follow * (random.Between(-peakMv, peakMv) - noise);
            sample += noise / Math.Sqrt(follow);
        }
    }

    /// <summary>A bell whose two sides have their own standard deviations.</summary>
    private void AddPulse(double peakSeconds, double riseSeconds, double fallSeconds, double peakMv)
    {
        int end = Math.Min(millivolts.Length, (int)((peakSeconds + (4 * fallSeconds)) * rateHz));
        for (int i = Math.Max(0, (int)((peakSeconds - (4 * riseSeconds)) * rateHz)); i < end; i++)
        {
            double seconds = (i / rateHz) - peakSeconds;
            double deviations = seconds / (seconds < 0 ? riseSeconds : fallSeconds);
            millivolts[i] += peakMv * Math.Exp(-deviations * deviations / 2);
        }
    }

    private double ShortTermRms(double[] noise) => noise.Chunk((int)rateHz).Average(second =>
    {
        double mean = second.Average();
        return Math.Sqrt(second.Average(value => (value - mean) * (value - mean)));
    });
}
