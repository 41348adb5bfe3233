namespace NanoHolter.Analysis;

/// <summary>A stretch of one rhythm. Episodes of one kind come in time order and do not overlap; other kinds may.</summary>
public sealed class Episode
{
    /// <summary>The rhythm.</summary>
    public EpisodeKind Kind { get; set; }

    /// <summary>The onset, dated back to where the evidence began.</summary>
    public long StartSampleIndex { get; set; }

    /// <summary>The end; while the episode lasts, the point up to which it is known to have lasted.</summary>
    public long EndSampleIndex { get; set; }

    /// <summary>False when the episode is announced, and true when it is closed.</summary>
    public bool HasEnded { get; set; }

    /// <summary>The beats from the start to <see cref="EndSampleIndex"/>.</summary>
    public int BeatCount { get; set; }

    /// <summary>The mean heart rate over those beats, or 0 where there is none.</summary>
    public int MeanBpm { get; set; }
}
