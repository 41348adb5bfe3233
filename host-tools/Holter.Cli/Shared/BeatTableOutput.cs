using System.CommandLine;
using Holter.Recordings;

namespace Holter.Cli;

/// <summary>Gives a command <c>--out-dir</c>, and writes its beat tables there or to standard output.</summary>
internal sealed class BeatTableOutput
{
    // A wrong sampling rate that is plausible in itself shows only in the heart rate.
    private const double ShortestUsualRrMs = 300;
    private const double LongestUsualRrMs = 2000;

    private readonly Option<string> _folder = new("--out-dir")
    {
        HelpName = "dir",
        Description = "Writes each table to <dir>/<input name>.csv, and not to standard output.",
    };

    public BeatTableOutput(Command command) => command.Add(_folder);

    public void Write(
        ParseResult parse, IReadOnlyList<string> inputs, InputFlags flags, Func<IRecording, IEnumerable<BeatRow>> detect) =>
        Write(parse, inputs, flags, (_, recording) => detect(recording));

    /// <summary>For a detector that also needs the input's path.</summary>
    public void Write(
        ParseResult parse, IReadOnlyList<string> inputs, InputFlags flags, Func<string, IRecording, IEnumerable<BeatRow>> detect)
    {
        IEnumerable<BeatRow> BeatsOf(string input)
        {
            using IRecording recording = flags.Open(parse, input);
            long beatCount = 0;
            long implausibleCount = 0;
            foreach (BeatRow row in detect(input, recording))
            {
                beatCount++;
                implausibleCount += row.RrMs is < ShortestUsualRrMs or > LongestUsualRrMs ? 1 : 0;
                yield return row;
            }

            if (beatCount == 0)
            {
                parse.Warn($"{input}: no beat was found. If it holds an ECG, check --lead, --rate and --units.");
            }
            else if (2 * implausibleCount > beatCount)
            {
                parse.Warn($"{input}: the heart rate is mostly under 30 or over 200 bpm. If that cannot be, check --rate.");
            }
        }

        if (parse.GetValue(_folder) is { } folder)
        {
            WriteFiles(folder, inputs, parse.Error, BeatsOf);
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
        string folder, IReadOnlyList<string> inputs, TextWriter progress, Func<string, IEnumerable<BeatRow>> beatsOf)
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

        Batch.Run(inputs, progress, input =>
        {
            PendingFile.WriteText(PathOf(input), overwrite: true, writer => BeatTable.Write(writer, beatsOf(input)));
            return input;
        });
    }

    // One table for all inputs, with a last column that tells them apart.
    private static void WriteJoined(ParseResult parse, IReadOnlyList<string> inputs, Func<string, IEnumerable<BeatRow>> beatsOf)
    {
        string[] tables = Batch.Run(inputs, parse.Error, input =>
        {
            string cell = BeatTable.TextCell(input);
            return string.Concat(beatsOf(input).Select(row => $"{BeatTable.Line(row)},{cell}\n"));
        });
        parse.Output.Write($"{BeatTable.Header},input\n");
        Array.ForEach(tables, parse.Output.Write);
    }

    private static bool IsBeatTable(string path)
    {
        using var reader = new StreamReader(path);
        Span<char> start = stackalloc char[BeatTable.Header.Length];
        return start[..reader.ReadBlock(start)] is BeatTable.Header;
    }
}
