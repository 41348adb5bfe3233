using System.CommandLine;

namespace Holter.Cli;

internal static class AnnotatorFlag
{
    public static Option<string> Create() => new("--annotator")
    {
        HelpName = "ext",
        Description = "Takes the beats from the WFDB annotation file with this extension. The signal file may be absent.",
    };
}
