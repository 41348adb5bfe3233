using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>What the statistics keep of a beat: 16 bytes, so under 2 MB a day.</summary>
internal readonly struct LoggedBeat(double seconds, BeatLabel label, bool isGood, bool hasGoodInterval)
{
    public double Seconds { get; } = seconds;

    public BeatLabel Label { get; } = label;

    public bool IsGood { get; } = isGood;

    /// <summary>Whether this beat and the one before it are good, with no signal lost between them.</summary>
    public bool HasGoodInterval { get; } = hasGoodInterval;
}
