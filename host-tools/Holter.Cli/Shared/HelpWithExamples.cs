using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Holter.Cli;

/// <summary>The standard help, and then the examples of a <see cref="HolterCommand"/>.</summary>
internal sealed class HelpWithExamples(params string[] rootExamples) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = new HelpAction().Invoke(parseResult);
        parseResult.Output.WriteLine("Examples:");
        foreach (string example in (parseResult.CommandResult.Command as HolterCommand)?.Examples ?? rootExamples)
        {
            parseResult.Output.WriteLine($"  {example}");
        }

        return exitCode;
    }
}
