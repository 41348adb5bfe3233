using Holter.Cli;

namespace Holter.Tests;

/// <summary>A run of <c>holter</c> inside the test process.</summary>
internal sealed record CliRun(int ExitCode, string Output, string Error)
{
    public static CliRun Of(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int exitCode = HolterApp.RunAsync(args, output, TextWriter.Synchronized(error)).GetAwaiter().GetResult();
        return new CliRun(exitCode, output.ToString(), error.ToString());
    }
}
