using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;

namespace Holter.Cli.Workflow;

/// <summary>Gives a command that serves a page <c>--http-port</c> and <c>--open</c>.</summary>
internal sealed class PageFlags(Command command)
{
    private readonly Option<int?> _httpPort = command.AddOption<int?>(
        "--http-port", "number", "The page's port on 127.0.0.1. The default is a free one.").Within(0, ushort.MaxValue);

    private readonly Option<bool> _open = command.AddSwitch("--open", "Opens the page in the default browser.");

    public int Port(ParseResult parse) => parse.GetValue(_httpPort) ?? 0;

    public void Announce(ParseResult parse, Uri address)
    {
        parse.Error.WriteLine("Open this address in a browser. Ctrl+C stops.");
        parse.Output.WriteLine(address);
        if (!parse.GetValue(_open))
        {
            return;
        }

        try
        {
            Process.Start(new ProcessStartInfo(address.ToString()) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            parse.Warn("no browser could be started. Open the address yourself.");
        }
    }
}
