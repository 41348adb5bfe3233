using System.Collections.Concurrent;
using System.CommandLine;
using System.CommandLine.Parsing;
using Holter.Analysis;
using Holter.Formats;
using Holter.Formats.Tables;
using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Cli;

/// <summary>Gives a command the flags that say how an input is read, and opens its inputs by them.</summary>
internal sealed class InputFlags(Command command)
{
    private const string Formats =
        "WFDB (with or without .hea), EDF, BDF, ISHNE, MATLAB, NumPy, text, a capture or a logger's file; gzip too. "
        + "- is standard input";

    private readonly Option<string> _lead = command.AddText(
        "--lead", "name|index", "The signal or column to read, by name or by index from 0. The default is the first ECG lead.");

    private readonly Option<double?> _rate = command.AddPositive(
        "--rate", "hz", "The sampling rate, where the input gives none or a wrong one.");

    private readonly Option<string?> _units = command.AddOption<string?>(
        "--units", "V|mV|uV|ms|s",
        "The units of the values, where the input gives none or wrong ones. Give ms or s for RR intervals.").ParsedBy(
        "takes V, mV or uV, or ms or s for RR intervals",
        text => text is "ms" or "s" || VoltageUnit.Millivolts(text) is not null ? text : null);

    private readonly Option<string> _time = command.AddText(
        "--time", $"column|{InputOptions.NoTimeColumn}",
        "The time column of a table, by name or by index from 0. With none, the rows are read at a steady rate.");

    private readonly Option<ClockTime?> _start = command.AddOption<ClockTime?>(
        "--start", "time", "The time of day of the first sample, in ISO 8601. The date and the zone may be left out.")
        .ParsedBy("takes a time such as 22:30, 2025-03-01T22:30 or 2025-03-01T22:30:15+01:00", ClockTime.Parse);

    public static Argument<string> OneInput(ArgumentArity? arity = null) => new("input")
    {
        Description = $"A recording: {Formats}.",
        Arity = arity ?? ArgumentArity.ExactlyOne,
        Validators = { RefuseUnknownFlags },
    };

    /// <summary>One or more paths, in which a folder stands for its WFDB records.</summary>
    public static Argument<string[]> ManyInputs() => new("input")
    {
        Description = $"Recordings: {Formats}. A folder stands for its WFDB records.",
        Arity = ArgumentArity.OneOrMore,
        Validators = { RefuseUnknownFlags },
        CustomParser = result => [.. result.Tokens.SelectMany(token => RecordsOrSelf(token.Value))],
    };

    public InputOptions Read(ParseResult parse) => new(parse.GetValue(_lead), parse.GetValue(_rate), parse.GetValue(_units))
    {
        TimeColumn = parse.GetValue(_time),
        StartTime = parse.GetValue(_start),
    };

    public IRecording Open(ParseResult parse, string path) => Recording.Open(path, Read(parse), parse.Warn) switch
    {
        IntervalList list => throw list.NoWaveform,
        var waveform => waveform,
    };

    /// <summary>An input as the one event stream. Its warnings are printed, and kept for a page to show.</summary>
    public AnalysedInput Analyse(ParseResult parse, string path, string? annotator = null)
    {
        var warnings = new ConcurrentQueue<string>();
        var input = AnalysedInput.Open(path, Read(parse), warnings.Enqueue + (Action<string>)parse.Warn, annotator: annotator);
        input.Warnings = warnings.Select(message => Flags.Word(message).Replace($"{path}: ", ""));
        return input;
    }

    /// <summary>The events that a detector finds in an input's waveform, with a warning if they look misread.</summary>
    public IEnumerable<StreamEvent> Detect(ParseResult parse, string path, Func<IRecording, IEnumerable<StreamEvent>> detector)
    {
        using IRecording recording = Open(parse, path);
        foreach (StreamEvent next in AnalysedInput.Detect(recording, detector, message => parse.Warn($"{path}: {message}")))
        {
            yield return next;
        }
    }

    private static IEnumerable<string> RecordsOrSelf(string path) =>
        Directory.Exists(path) && !File.Exists(path + WfdbHeader.Extension)
            ? WfdbHeader.RecordsIn(path).DefaultIfEmpty(path)
            : [path];

    // The parser would take a mistyped flag for a file name.
    private static void RefuseUnknownFlags(ArgumentResult result)
    {
        if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } flag)
        {
            result.AddError($"There is no option {flag.Value}.");
        }
    }
}
