using Holter.Signals;

namespace Holter.Formats;

/// <summary>What the user says of an input. Each value overrides the file.</summary>
internal sealed record InputOptions(string? Lead = null, double? RateHz = null, string? Units = null)
{
    public const string NoTimeColumn = "none";

    public static InputOptions Default { get; } = new();

    /// <summary>The time of day of the first sample.</summary>
    public ClockTime? StartTime { get; init; }

    /// <summary>A table's column of times, by name or by index from 0, or <see cref="NoTimeColumn"/>.</summary>
    public string? TimeColumn { get; init; }
}
