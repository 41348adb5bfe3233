using System;

namespace NanoHolter.Analysis;

/// <summary>Converts between time and samples, so that every parameter can be stated in ms or Hz.</summary>
internal sealed class SampleRate
{
    public const int LowestMillihertz = 124_000;
    public const int HighestMillihertz = 2_048_000;

    public SampleRate(int millihertz)
    {
        if (millihertz < LowestMillihertz || millihertz > HighestMillihertz)
        {
            throw new ArgumentOutOfRangeException(nameof(millihertz), "The sampling rate must be 125 to 2048 Hz.");
        }

        Millihertz = millihertz;
    }

    public int Millihertz { get; }

    /// <summary>The nearest count of samples to a duration that is not negative.</summary>
    public int Samples(int ms) => (int)((((long)ms * Millihertz) + 500_000) / 1_000_000);

    public int Milliseconds(int samples) => (int)(samples * 1_000_000L / Millihertz);
}
