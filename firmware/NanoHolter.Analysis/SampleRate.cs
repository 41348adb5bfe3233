using System;

namespace NanoHolter.Analysis;

/// <summary>Converts between time and samples, so that every parameter can be stated in ms or Hz.</summary>
internal sealed class SampleRate
{
    // Room for a 125 Hz clock that runs slow.
    public const int LowestMillihertz = 124_000;
    public const int HighestMillihertz = 2_048_000;

    public readonly int Millihertz;

    public SampleRate(int millihertz)
    {
        if (millihertz < LowestMillihertz || millihertz > HighestMillihertz)
        {
            throw new ArgumentOutOfRangeException(nameof(millihertz), "The sampling rate must be 125 to 2048 Hz.");
        }

        Millihertz = millihertz;
    }

    /// <summary>The nearest count of samples to a duration that is not negative.</summary>
    public int Samples(int ms) => (int)((((long)ms * Millihertz) + 500_000) / 1_000_000);

    /// <summary>
    /// The greatest power of two, at least 1, of samples that fit in a duration. A mask then finds its multiples.
    /// </summary>
    public int PowerOfTwoWithin(int ms)
    {
        int samples = 1;
        while (2L * samples * 1_000_000 <= (long)ms * Millihertz)
        {
            samples *= 2;
        }

        return samples;
    }

    public int Milliseconds(int samples) => (int)(samples * 1_000_000L / Millihertz);
}
