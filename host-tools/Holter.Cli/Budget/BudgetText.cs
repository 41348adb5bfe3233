using Holter.Budget;

namespace Holter.Cli.Budget;

internal static class BudgetText
{
    public static void Write(TextWriter output, BudgetReport report, bool profile)
    {
        output.WriteLine($"{"Stage",-24}{"IL/s",10}{"Share",8}{"Allocations/s",15}{"Heap bytes",12}");
        var total = new StageCost("Total", report.InstructionsPerSecond, report.AllocationsPerSecond, report.HeapBytes);
        foreach ((string stage, double instructions, double allocations, int heapBytes) in report.Stages().Append(total))
        {
            double percent = 100 * instructions / total.InstructionsPerSecond;
            output.WriteLine($"{stage,-24}{instructions,10:N0}{percent,7:F1}%{allocations,15:0.####}{heapBytes,12:N0}");
        }

        output.WriteLine();
        output.WriteLine("Longest stretches between two chances to read the chip");
        foreach (Stretch stretch in report.LongestStretches)
        {
            output.WriteLine($"{stretch.Instructions,6:N0} IL from {stretch.From} to {stretch.To}, at {stretch.AtSeconds:F1} s");
            if (profile)
            {
                output.WriteLine($"{"",10}{stretch.MainMethods}");
            }
        }

        if (profile)
        {
            WriteProfile(output, report);
        }
    }

    private static void WriteProfile(TextWriter output, BudgetReport report)
    {
        output.WriteLine();
        output.WriteLine($"{"IL/s",10}{"Allocations/s",15}  Method");
        foreach ((string stage, string method, long instructions, long allocations) in report.Methods)
        {
            output.WriteLine($"{instructions / report.Seconds,10:N0}{allocations / report.Seconds,15:0.####}  {method} ({stage})");
        }

        output.WriteLine();
        output.WriteLine($"{"Heap bytes",10}  Owner");
        foreach ((string stage, string owner, int bytes) in report.Heap)
        {
            output.WriteLine($"{bytes,10:N0}  {owner} ({stage})");
        }
    }
}
