using NanoHolter.Analysis;

namespace Holter.Signals;

/// <summary>What each kind of episode is called.</summary>
internal static class EpisodeWords
{
    /// <summary>Its name in tables and files.</summary>
    public static string Symbol(EpisodeKind kind) => Of(kind).Symbol;

    /// <summary>Its name for a reader.</summary>
    public static string Name(EpisodeKind kind) => Of(kind).Name;

    private static (string Symbol, string Name) Of(EpisodeKind kind) => kind switch
    {
        EpisodeKind.AtrialFibrillation => ("af", "Atrial fibrillation or flutter"),
        EpisodeKind.VentricularTachycardia => ("vt", "Ventricular tachycardia"),
        EpisodeKind.Idioventricular => ("idioventricular", "Idioventricular rhythm"),
        EpisodeKind.VentricularFibrillation => ("vf", "Ventricular flutter or fibrillation"),
        EpisodeKind.SupraventricularTachycardia => ("svt", "Supraventricular tachycardia"),
        EpisodeKind.Pause => ("pause", "Pause"),
        EpisodeKind.Bigeminy => ("bigeminy", "Ventricular bigeminy"),
        EpisodeKind.Trigeminy => ("trigeminy", "Ventricular trigeminy"),
        EpisodeKind.Bradycardia => ("bradycardia", "Bradycardia"),
        EpisodeKind.Tachycardia => ("tachycardia", "Tachycardia"),
        EpisodeKind.Unreadable => ("unreadable", "Unreadable"),
        EpisodeKind.Marker => ("marker", "Marker"),

        // Newer firmware may send a kind that this tool does not know. It must still be shown.
        _ => ($"kind_{(int)kind}", $"Unknown finding {(int)kind}"),
    };
}
