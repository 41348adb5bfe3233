namespace Holter.Datasets.Synthetic;

/// <summary>Sums the beats that are under way, and the noise, a sample at a time.</summary>
internal static class SyntheticSignal
{
    // A P wave can start before the beat ahead of it does, where that one has none.
    private const double LookAheadSeconds = 0.3;

    public static IEnumerable<double> Millivolts(SyntheticEcg ecg)
    {
        var noise = new Random(~ecg.Seed);
        var underWay = new Queue<SyntheticBeat>();
        using IEnumerator<SyntheticBeat> coming = SyntheticRhythm.Beats(ecg).GetEnumerator();
        bool moreToCome = coming.MoveNext();
        for (long index = 0, count = ecg.SampleCount; index < count; index++)
        {
            double seconds = index / ecg.RateHz;
            for (; moreToCome && coming.Current.StartSeconds < seconds + LookAheadSeconds; moreToCome = coming.MoveNext())
            {
                underWay.Enqueue(coming.Current);
            }

            while (underWay.TryPeek(out SyntheticBeat? oldest) && oldest.EndSeconds < seconds)
            {
                underWay.Dequeue();
            }

            double heart = 0;
            foreach (SyntheticBeat beat in underWay)
            {
                heart += beat.MillivoltsAt(seconds);
            }

            yield return heart + Noise(ecg, noise, seconds);
        }
    }

    private static double Tone(double hertz, double seconds) => Math.Sin(Math.Tau * hertz * seconds);

    private static double Noise(SyntheticEcg ecg, Random noise, double seconds)
    {
        double sum = 0;
        if (ecg.WanderMv != 0)
        {
            sum += ecg.WanderMv * ((0.6 * Tone(0.11, seconds)) + (0.4 * Tone(0.29, seconds)));
        }

        if (ecg.HumMv != 0)
        {
            sum += ecg.HumMv * Tone(ecg.HumHz, seconds);
        }

        if (ecg.MuscleMv != 0)
        {
            // Three uniform draws are near enough to a Gaussian; this sum has unit variance, and the swell unit mean square.
            double gaussian = 2 * (noise.NextDouble() + noise.NextDouble() + noise.NextDouble() - 1.5);
            sum += ecg.MuscleMv * gaussian * Math.Sqrt(1 + (0.8 * Tone(0.13, seconds)));
        }

        return sum;
    }
}
