using Holter.Analysis;
using Holter.Formats.Wfdb;
using Holter.Scoring.Rhythm;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Scoring;

/// <summary>What is to be scored of one record. <paramref name="Episodes"/> is null for a method that finds only beats.</summary>
internal sealed record Findings(IReadOnlyList<BeatRow> Beats, IReadOnlyList<EpisodeEvent>? Episodes, double Seconds)
{
    /// <summary>The annotation file that the beats were taken from, where no method found them.</summary>
    public string? Annotator { get; private init; }

    public static Findings Of(IDetectionMethod method, IRecording recording) => From(method.Events(recording));

    /// <summary>The beats of an annotation file, and what the firmware's rhythm stage makes of them up to the last.</summary>
    public static Findings Of(WfdbHeader header, string annotator) =>
        From(RhythmStage.Events(AnnotatedBeats.Read(header, annotator, header.FrameRateHz))) with { Annotator = annotator };

    public BeatSeries Series(double rateHz) => new(ReferenceBeats.From(Beats, rateHz))
    {
        Af = (Episodes ?? []).OfKind(EpisodeKind.AtrialFibrillation).Stretches(),
        Vf = (Episodes ?? []).OfKind(EpisodeKind.VentricularFibrillation).Stretches(),
    };

    // Only the firmware marks the end of its stream, and only it finds episodes.
    private static Findings From(IEnumerable<StreamEvent> stream)
    {
        StreamEvent[] events = [.. stream];
        return events is [.., EndEvent end]
            ? new([.. events.Beats()], events.Episodes(), end.Seconds)
            : new([.. events.Beats()], null, double.PositiveInfinity);
    }
}
