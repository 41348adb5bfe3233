using NanoHolter.Analysis;

namespace Holter.Signals;

internal static class EpisodeKinds
{
    /// <summary>The label of the beats of which a kind of episode is a run; null if it is no run.</summary>
    public static BeatLabel? RunLabel(this EpisodeKind kind) => kind switch
    {
        EpisodeKind.VentricularTachycardia or EpisodeKind.Idioventricular => BeatLabel.Ventricular,
        EpisodeKind.SupraventricularTachycardia => BeatLabel.Supraventricular,
        _ => null,
    };
}
