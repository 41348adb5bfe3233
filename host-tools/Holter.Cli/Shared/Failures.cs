using Holter.Formats;
using Holter.Signals;

namespace Holter.Cli;

internal static class Failures
{
    /// <summary>The line that a failure gets if the user can mend it. Any other is a bug, and keeps its stack trace.</summary>
    public static string? Explain(Exception failure) => failure switch
    {
        HolterException or IOException or UnauthorizedAccessException => Flags.Word(failure.Message),
        OutOfMemoryException =>
            "there is not enough memory. A published method holds the whole signal: use --method device, or a shorter recording.",
        AggregateException { InnerException: { } first } => Explain(first),
        _ when WriteFailure.IsSizeLimit(failure) => WriteFailure.Of("the output", failure).Message,
        _ => null,
    };
}
