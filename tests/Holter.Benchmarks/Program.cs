using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Holter.Benchmarks;

if (args is ["review", var holter, .. var input])
{
    await ReviewBenchmark.RunAsync(holter, input);
    return 0;
}

// In this process: a separate one would first rebuild the solution, and could not see the host's internal types.
IConfig config = DefaultConfig.Instance
    .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).AsDefault())
    .AddColumn(new SampleRateColumn());
var summary = BenchmarkRunner.Run<BeatPipeline>(config, args);
return summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success) ? 1 : 0;
