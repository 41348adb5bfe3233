using System.Collections.Concurrent;
using Holter.Signals;

namespace Holter.Cli;

/// <summary>Works on many inputs in parallel, with progress.</summary>
internal static class Batch
{
    /// <summary>The results in the inputs' order. A bad input does not stop the others, and fails the run at its end.</summary>
    public static T[] Run<T>(IReadOnlyList<string> inputs, TextWriter progress, Func<string, T> work)
    {
        var results = new T[inputs.Count];
        var failures = new Exception?[inputs.Count];
        int doneCount = 0;
        var turn = new Lock();

        void Work(int index)
        {
            try
            {
                results[index] = work(inputs[index]);
            }
            catch (Exception failure) when (Failures.Explain(failure) is { } line)
            {
                failures[index] = new HolterException(line, failure);
            }

            lock (turn)
            {
                string outcome = failures[index] is { } failure ? $"failed: {failure.Message}" : inputs[index];
                if (inputs.Count > 1)
                {
                    progress.WriteLine($"[{++doneCount}/{inputs.Count}] {Excerpt.Printable(outcome)}");
                }
            }
        }

        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, inputs.Count), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            Work);

        return failures.OfType<Exception>().ToList() switch
        {
            [] => results,
            [var only] => throw new HolterException(only.Message, only),
            var many =>
                throw new HolterException($"{many.Count} of {inputs.Count} inputs failed. The first: {many[0].Message}", many[0]),
        };
    }
}
