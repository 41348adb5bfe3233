using Holter.Budget.Images;

namespace Holter.Budget;

/// <summary>What the firmware spent on one recording, start-up and idle polling left out.</summary>
internal sealed record BudgetReport(
    double Seconds, MethodCost[] Methods, Stretch[] LongestStretches, HeapShare[] Heap, Timing Timing)
{
    /// <summary>Null unless an image was asked for.</summary>
    public ImageFootprint? Image { get; init; }

    public double InstructionsPerSecond => Methods.Sum(method => method.Instructions) / Seconds;

    /// <summary>Without framing and sending the events.</summary>
    public double InstructionsPerSecondWithoutLinks =>
        Methods.Where(method => method.Stage is not ("Protocol" or "Monitor.Links")).Sum(method => method.Instructions) / Seconds;

    public double AllocationsPerSecond => Methods.Sum(method => method.Allocations) / Seconds;

    public int LongestGapInstructions => LongestStretches.Max(stretch => stretch.Instructions);

    public int HeapBytes => Heap.Sum(share => share.Bytes);

    public IEnumerable<StageCost> Stages() => Methods.Select(method => method.Stage).Union(Heap.Select(share => share.Stage))
        .Select(stage => new StageCost(
            stage,
            Methods.Where(method => method.Stage == stage).Sum(method => method.Instructions) / Seconds,
            Methods.Where(method => method.Stage == stage).Sum(method => method.Allocations) / Seconds,
            Heap.Where(share => share.Stage == stage).Sum(share => share.Bytes)))
        .OrderByDescending(stage => stage.InstructionsPerSecond);
}

/// <summary>What the counts come to on the virtual board's clock. These are estimates.</summary>
internal sealed record Timing(
    double InstructionMicroseconds,
    double LoadPercent,
    int LostSamples,
    int ChipRestarts,
    double WaveformShedSeconds,
    double WavesShedSeconds)
{
    public bool WasOverloaded => ChipRestarts > 0 || WaveformShedSeconds > 0 || WavesShedSeconds > 0;
}

internal sealed record StageCost(string Stage, double InstructionsPerSecond, double AllocationsPerSecond, int HeapBytes);

internal sealed record MethodCost(string Stage, string Method, long Instructions, long Allocations);

/// <summary>The longest run of instructions between two places that look at the chip, when it came, and who spent it.</summary>
internal sealed record Stretch(int Instructions, string From, string To, double AtSeconds, string MainMethods);

internal sealed record HeapShare(string Stage, string Owner, int Bytes);
