using System.CommandLine;
using Holter.Analysis;
using Holter.Formats;
using Holter.Signals;

namespace Holter.Cli;

/// <summary>Gives a command <c>--out-dir</c>, and writes its beat tables there or to standard output.</summary>
internal sealed class BeatTableOutput
{
    private readonly Option<string> _folder = new("--out-dir")
    {
        HelpName = "dir",
        Description = "Writes each table to <dir>/<input name>.csv, and not to standard output.",
    };

    public BeatTableOutput(Command command) => command.Add(_folder);

    public void Write(
        ParseResult parse, IReadOnlyList<string> inputs, InputFlags flags, Func<IRecording, IEnumerable<StreamEvent>> detect) =>
        Write(parse, inputs, flags, (_, recording) => detect(recording));

    /// <summary>For a detector that also needs the input's path.</summary>
    public void Write(
        ParseResult parse, IReadOnlyList<string> inputs, InputFlags flags,
        Func<string, IRecording, IEnumerable<StreamEvent>> detect)
    {
        IEnumerable<BeatRow> BeatsOf(string input)
        {
            using IRecording recording = flags.Open(parse, input);
            var events = BeatCheck.Watch(detect(input, recording), message => parse.Warn($"{input}: {message}"));
            foreach (BeatRow row in events.Beats())
            {
                yield return row;
            }
        }

        if (parse.GetValue(_folder) is { } folder)
        {
            WriteFiles(parse, folder, inputs, BeatsOf);
        }
        else if (inputs is [var input])
        {
            BeatTable.Write(parse.Output, BeatsOf(input));
        }
        else
        {
            WriteJoined(parse, inputs, BeatsOf);
        }
    }

    private static void WriteFiles(
        ParseResult parse, string folder, IReadOnlyList<string> inputs, Func<string, IEnumerable<BeatRow>> beatsOf)
    {
        string PathOf(string input) => Path.Combine(folder, Recording.NameOf(input) + ".csv");

        foreach (IGrouping<string, string> sharing in inputs.GroupBy(PathOf, StringComparer.OrdinalIgnoreCase))
        {
            if (sharing.Count() > 1)
            {
                throw new HolterException(
                    $"{string.Join(" and ", sharing)} would share {sharing.Key}. Run each with its own --out-dir.");
            }

            if (File.Exists(sharing.Key) && !IsBeatTable(sharing.Key))
            {
                throw new HolterException($"{sharing.Key} is no beat table, and would be lost. Give another --out-dir.");
            }
        }

        Batch.Run(inputs, parse.Error, input =>
        {
            PendingFile.WriteText(PathOf(input), overwrite: true, writer => BeatTable.Write(writer, beatsOf(input)));
            return input;
        });
        parse.Wrote(inputs is [var only] ? PathOf(only) : $"{inputs.Count} beat tables to {folder}");
    }

    // One table for all inputs, with a column that tells them apart.
    private static void WriteJoined(ParseResult parse, IReadOnlyList<string> inputs, Func<string, IEnumerable<BeatRow>> beatsOf)
    {
        string[] tables = Batch.Run(
            inputs, parse.Error, input => string.Concat(beatsOf(input).Select(row => $"{BeatTable.Line(row, input)}\n")));
        parse.Output.Write($"{BeatTable.SharedHeader}\n");
        Array.ForEach(tables, parse.Output.Write);
    }

    private static bool IsBeatTable(string path)
    {
        using var reader = new StreamReader(path);
        Span<char> start = stackalloc char[BeatTable.FirstColumns.Length];
        return start[..reader.ReadBlock(start)] is BeatTable.FirstColumns;
    }
}
