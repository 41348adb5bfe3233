using NanoHolter.Analysis;

namespace Holter.Signals;

/// <summary>A row of the episode table. Times are seconds on the input's own axis; what is absent is null.</summary>
internal sealed record EpisodeRow(EpisodeKind Kind, double StartSeconds, double EndSeconds)
{
    /// <summary>How much input had been read when the episode was first announced.</summary>
    public double? ReportedSeconds { get; init; }
}
