namespace Holter.Budget.Counting;

/// <summary>Instructions that always run together: nothing jumps into them, and only the last may branch or call.</summary>
/// <param name="Method">The type and method that hold them.</param>
/// <param name="PacingSite">The file and line, where the last instruction calls <c>KeepSampling</c>.</param>
internal sealed record Block(string Stage, string Method, int Instructions, int Allocations, string? PacingSite);
