using Holter.Budget;
using Holter.Budget.Images;

namespace Holter.Cli.Budget;

internal static class BudgetText
{
    public static void Write(TextWriter output, BudgetReport report, bool profile)
    {
        var total = new StageCost("Total", report.InstructionsPerSecond, report.AllocationsPerSecond, report.HeapBytes);
        string[] header = ["Stage", "IL/s", "Share", "Allocations/s", "Heap bytes"];
        TextTable.Write(output, header, report.Stages().Append(total).Select(stage => new[]
        {
            stage.Stage,
            $"{stage.InstructionsPerSecond:N0}",
            $"{100 * stage.InstructionsPerSecond / total.InstructionsPerSecond:F1}%",
            $"{stage.AllocationsPerSecond:G3}",
            $"{stage.HeapBytes:N0}",
        }));

        if (report.Image is not null)
        {
            WriteImage(output, report.Image);
        }

        output.WriteLine();
        output.WriteLine("Longest stretches between two chances to read the chip:");
        foreach (Stretch stretch in report.LongestStretches)
        {
            output.WriteLine($"{stretch.Instructions,6:N0} IL from {stretch.From} to {stretch.To}, at {stretch.AtSeconds:F1} s");
            if (profile)
            {
                output.WriteLine($"{"",10}{stretch.MainMethods}");
            }
        }

        WriteTiming(output, report.Timing, report.Seconds);
        if (profile)
        {
            WriteProfile(output, report);
        }
    }

    private static void WriteImage(TextWriter output, ImageFootprint image)
    {
        HeapPart[] rows =
        [
            .. image.LiveParts,
            new("Alive in all", image.LiveBytes),
            new("Free room", image.FreeBytes),
            new("Heap needed", image.HeapBytes),
        ];
        output.WriteLine();
        TextTable.Write(output, [$"The {image.Name} image", "Bytes"], rows.Select(row => new[] { row.Part, $"{row.Bytes:N0}" }));
    }

    private static void WriteTiming(TextWriter output, Timing timing, double seconds)
    {
        output.WriteLine();
        output.WriteLine(
            $"Estimate at {timing.InstructionMicroseconds} us an instruction: load {timing.LoadPercent:F0}%, "
            + $"{timing.LostSamples} samples lost in {seconds:F0} s.");
        if (timing.WasOverloaded)
        {
            output.WriteLine(
                $"Overloaded, so the counts above are too low: waveform shed for {timing.WaveformShedSeconds:F0} s, "
                + $"waves for {timing.WavesShedSeconds:F0} s, {timing.ChipRestarts} restarts of the chip.");
        }
    }

    private static void WriteProfile(TextWriter output, BudgetReport report)
    {
        output.WriteLine();
        TextTable.Write(output, ["Method", "IL/s", "Allocations/s", "Stage"], report.Methods.Select(method => new[]
        {
            method.Method,
            $"{method.Instructions / report.Seconds:N0}",
            $"{method.Allocations / report.Seconds:G3}",
            method.Stage,
        }));

        output.WriteLine();
        TextTable.Write(output, ["Owner", "Heap bytes", "Stage"], report.Heap.Select(share => new[]
        {
            share.Owner, $"{share.Bytes:N0}", share.Stage,
        }));
    }
}
