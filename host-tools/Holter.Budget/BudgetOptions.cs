namespace Holter.Budget;

internal sealed record BudgetOptions
{
    public int SamplesPerSecond { get; init; } = 250;

    public bool FindsWaves { get; init; } = true;
}
