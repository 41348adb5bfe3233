using System.CommandLine;
using Holter.Recordings;

namespace Holter.Cli;

/// <summary>Where a command writes: results to <c>Output</c>, and all else to <c>Error</c>.</summary>
internal static class Streams
{
    extension(ParseResult parse)
    {
        public TextWriter Output => parse.InvocationConfiguration.Output;

        public TextWriter Error => parse.InvocationConfiguration.Error;

        public void Warn(string message) => parse.Error.WriteLine($"holter: warning: {Excerpt.Printable(message)}");
    }
}
