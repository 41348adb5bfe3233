using System.Text.Json;
using System.Text.Json.Serialization;
using Holter.Budget;

namespace Holter.Cli.Budget;

internal static class BudgetJson
{
    private static readonly JsonSerializerOptions Format = new()
    {
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static void Write(TextWriter output, BudgetReport report, bool profile) => output.WriteLine(JsonSerializer.Serialize(
        new
        {
            IlPerSecond = Math.Round(report.InstructionsPerSecond),
            LongestGapIl = report.LongestGapInstructions,
            report.AllocationsPerSecond,
            report.HeapBytes,
            IlPerSecondWithoutLinks = Math.Round(report.InstructionsPerSecondWithoutLinks),
            Seconds = Math.Round(report.Seconds, 1),
            InstructionUs = report.Timing.InstructionMicroseconds,
            LoadPercent = Math.Round(report.Timing.LoadPercent, 1),
            report.Timing.LostSamples,
            report.Timing.ChipRestarts,
            WaveformShedSeconds = Math.Round(report.Timing.WaveformShedSeconds, 1),
            WavesShedSeconds = Math.Round(report.Timing.WavesShedSeconds, 1),
            Stages = report.Stages().Select(stage => new
            {
                stage.Stage,
                IlPerSecond = Math.Round(stage.InstructionsPerSecond),
                stage.AllocationsPerSecond,
                stage.HeapBytes,
            }),
            LongestGaps = report.LongestStretches.Select(gap => new
            {
                Il = gap.Instructions,
                gap.From,
                gap.To,
                AtSeconds = Math.Round(gap.AtSeconds, 3),
            }),
            Methods = !profile ? null : report.Methods.Select(method => new
            {
                method.Stage,
                method.Method,
                IlPerSecond = Math.Round(method.Instructions / report.Seconds, 1),
                AllocationsPerSecond = method.Allocations / report.Seconds,
            }),
            HeapOwners = profile ? report.Heap : null,
            Image = report.Image?.Name,
            ImageHeapBytes = report.Image?.HeapBytes,
            ImageLiveBytes = report.Image?.LiveBytes,
            ImageLiveParts = report.Image?.LiveParts,
            ImageFreeBytes = report.Image?.FreeBytes,
            ImageBytesBeforeMain = report.Image?.BytesBeforeMain,
        },
        Format));
}
