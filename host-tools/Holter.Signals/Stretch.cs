namespace Holter.Signals;

/// <summary>A stretch of a recording, from its start up to its end.</summary>
internal readonly record struct Stretch(double StartSeconds, double EndSeconds)
{
    public double Seconds => EndSeconds - StartSeconds;

    public bool Contains(double seconds) => StartSeconds <= seconds && seconds < EndSeconds;

    /// <summary>Stretches that only touch do not overlap.</summary>
    public bool Overlaps(Stretch other) => StartSeconds < other.EndSeconds && other.StartSeconds < EndSeconds;
}
