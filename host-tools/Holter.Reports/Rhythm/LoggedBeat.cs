using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>What the statistics keep of a beat: a few bytes, so about 2 MB a day.</summary>
internal readonly record struct LoggedBeat(double Seconds, BeatLabel Label, bool IsGood, bool HasGoodInterval)
{
    /// <summary>The firmware's heart rate at this beat; 0 where it gave none, or had too few intervals to average.</summary>
    public ushort Bpm { get; init; }
}
