using System.Text.Json.Serialization;
using NanoHolter.Analysis;

namespace Holter.Formats.Corrections;

/// <summary>
/// What a reviewer says is true of the signal. It names times on the input's own axis, and never the analysis's beats or
/// episodes, so it still holds when a new model finds other ones.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "says")]
[JsonDerivedType(typeof(BeatsAt), "beats")]
[JsonDerivedType(typeof(NoBeatsAt), "no_beats")]
[JsonDerivedType(typeof(EpisodeOver), "episode")]
[JsonDerivedType(typeof(NoEpisodeOver), "no_episode")]
[JsonDerivedType(typeof(NoteAt), "note")]
[JsonDerivedType(typeof(PinAt), "pin")]
internal abstract record Correction
{
    /// <summary>Says what is wrong with it, or returns null.</summary>
    public string? Fault() => this switch
    {
        EpisodeOver episode when episode.EndS < episode.StartS => "an episode ends before it starts",
        NoEpisodeOver episode when episode.EndS < episode.StartS => "an episode ends before it starts",
        NoteAt { Text.Length: > NoteAt.MostCharacters } => $"a note has over {NoteAt.MostCharacters} characters",
        _ => null,
    };
}

/// <summary>There is a beat with this label at each time. It relabels a beat that was found, and adds one that was not.</summary>
internal sealed record BeatsAt(BeatLabel Label, double[] TimesS) : Correction;

internal sealed record NoBeatsAt(double[] TimesS) : Correction;

internal sealed record EpisodeOver(EpisodeKind Kind, double StartS, double EndS) : Correction;

internal sealed record NoEpisodeOver(EpisodeKind Kind, double StartS, double EndS) : Correction;

/// <summary>Replaces the note at this time. An empty text removes it.</summary>
internal sealed record NoteAt(double TimeS, string Text) : Correction
{
    public const int MostCharacters = 2000;
}

internal sealed record PinAt(double TimeS, bool IsPinned) : Correction;
