namespace Holter.Budget.Counting;

/// <summary>Instructions that always run together: nothing jumps into them, and only the last may branch or call.</summary>
/// <param name="Method">The type and method that hold them.</param>
internal sealed record Block(string Stage, string Method, int Instructions, int Allocations)
{
    /// <summary>Whether it ends by looking at the clock for a sample that is due, or by waiting for one.</summary>
    public bool IsChanceToRead { get; init; }

    /// <summary>The file and line, where it ends by calling the pacer or by waiting.</summary>
    public string? Site { get; init; }
}
