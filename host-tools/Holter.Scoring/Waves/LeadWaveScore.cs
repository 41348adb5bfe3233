using Holter.Signals;

namespace Holter.Scoring.Waves;

/// <summary>How the waves of a lead were found, at the standard tolerance and at the tight one.</summary>
internal sealed record LeadWaveScore(WaveScore Standard, WaveScore Tight, bool HasFoundWaves)
{
    public static LeadWaveScore Of(ReferenceWaves reference, IReadOnlyList<BeatRow> found) => new(
        WaveScore.Of(reference, found),
        WaveScore.Of(reference, found, WaveScore.TightToleranceMs),
        found.Any(row => row.Waves != WaveTimes.None));
}
