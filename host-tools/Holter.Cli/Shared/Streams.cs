using System.CommandLine;
using Holter.Signals;

namespace Holter.Cli;

/// <summary>Where a command writes: results to <c>Output</c>, and all else to <c>Error</c>.</summary>
internal static class Streams
{
    public static bool IsTerminal(TextWriter output) => output == Console.Out && !Console.IsOutputRedirected;

    extension(ParseResult parse)
    {
        public TextWriter Output => parse.InvocationConfiguration.Output;

        public TextWriter Error => parse.InvocationConfiguration.Error;

        public void Tell(string message) => parse.Error.WriteLine(Flags.Word(message));

        public void Warn(string message) => parse.Tell($"holter: warning: {Excerpt.Printable(message)}");

        public void Wrote(string what) => parse.Error.WriteLine($"Wrote {Excerpt.Printable(what)}");
    }
}
