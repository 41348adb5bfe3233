using System.CommandLine;
using Holter.Analysis;
using Holter.Analysis.Corrections;
using Holter.Formats;
using Holter.Formats.Corrections;
using Holter.Signals;

namespace Holter.Cli;

/// <summary>Gives a command <c>--corrections</c>, and finds an input's corrections by it.</summary>
internal sealed class CorrectionsFlag(Command command)
{
    private const string None = "none";

    private readonly Option<string> _option = command.AddText(
        "--corrections", "file|none", $"The corrections from 'holter review'. The default is <input>{CorrectionFile.Suffix}.");

    /// <summary>The input's corrections, whether or not they have a file yet; null for none, and for a pipe.</summary>
    public CorrectionFile? Open(ParseResult parse, string path, AnalysedInput source)
    {
        using var input = InputFile.Find(path);
        string file = parse.GetValue(_option) ?? (path == InputFile.StandardInput ? None : input.Path + CorrectionFile.Suffix);
        return file == None ? null : new CorrectionFile(file, () => SignalIdentity.Of(path, source.Info));
    }

    /// <summary>The input with its corrections, if it has any. It says that it applies them.</summary>
    public AnalysedInput Apply(ParseResult parse, string path, AnalysedInput source)
    {
        if (parse.GetValue(_option) is { } given and not None && !File.Exists(given))
        {
            throw new HolterException($"{given}: there is no such file of corrections. Check the path.");
        }

        if (Open(parse, path, source) is not { Steps: [_, ..] steps } file)
        {
            return source;
        }

        parse.Tell($"Applying {steps.Length} {(steps.Length == 1 ? "correction" : "corrections")} from {file.Path}");
        return source with { Events = CorrectedStream.Of(source.Events, file) };
    }
}
