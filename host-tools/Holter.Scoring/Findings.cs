using Holter.Analysis;
using Holter.Scoring.Rhythm;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Scoring;

/// <summary>What is to be scored of one record. <paramref name="Episodes"/> is null for a method that finds only beats.</summary>
internal sealed record Findings(IReadOnlyList<BeatRow> Beats, IReadOnlyList<EpisodeRow>? Episodes, double Seconds)
{
    /// <summary>The annotation file that the beats were taken from, where no method found them.</summary>
    public string? Annotator { get; private init; }

    public static Findings Of(IDetectionMethod method, IRecording recording) =>
        new([.. method.Detect(recording)], null, (recording.Info.SampleCount ?? 0) / recording.Info.RateHz);

    public BeatSeries Series(double rateHz) => new(ReferenceBeats.From(Beats, rateHz))
    {
        Af = (Episodes ?? []).OfKind(EpisodeKind.AtrialFibrillation).Stretches(),
        Vf = (Episodes ?? []).OfKind(EpisodeKind.VentricularFibrillation).Stretches(),
    };
}
