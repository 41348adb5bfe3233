using System.CommandLine;
using Holter.Formats;
using Holter.Signals;

namespace Holter.Cli;

/// <summary>Gives a command <c>--out-dir</c>, and writes its tables there or to standard output.</summary>
internal sealed class TableOutput(Command command, EventTable table)
{
    private readonly Option<string> _folder = command.AddText(
        "--out-dir", "dir", "Writes each table to <dir>/<input name>.csv, and not to standard output.");

    public void Write(ParseResult parse, IReadOnlyList<string> inputs, Func<string, IEnumerable<StreamEvent>> eventsOf)
    {
        if (parse.GetValue(_folder) is { } folder)
        {
            WriteFiles(parse, folder, inputs, eventsOf);
        }
        else if (inputs is [var input])
        {
            table.Write(parse.Output, eventsOf(input));
        }
        else
        {
            // One table for all inputs, with a column that tells them apart.
            string[] tables = Batch.Run(
                inputs, parse.Error, each => string.Concat(table.Lines(eventsOf(each), each).Select(line => line + "\n")));
            parse.Output.Write(table.SharedHeader + "\n");
            Array.ForEach(tables, parse.Output.Write);
        }
    }

    private void WriteFiles(
        ParseResult parse, string folder, IReadOnlyList<string> inputs, Func<string, IEnumerable<StreamEvent>> eventsOf)
    {
        string PathOf(string input) => Path.Combine(folder, Recording.NameOf(input) + ".csv");

        foreach (IGrouping<string, string> sharing in inputs.GroupBy(PathOf, StringComparer.OrdinalIgnoreCase))
        {
            if (sharing.Count() > 1)
            {
                throw new HolterException(
                    $"{string.Join(" and ", sharing)} would share {sharing.Key}. Run each with its own --out-dir.");
            }

            if (File.Exists(sharing.Key) && !IsSuchATable(sharing.Key))
            {
                throw new HolterException($"{sharing.Key} is no {table.Name}, and would be lost. Give another --out-dir.");
            }
        }

        Batch.Run(inputs, parse.Error, input =>
        {
            PendingFile.WriteText(PathOf(input), overwrite: true, writer => table.Write(writer, eventsOf(input)));
            return input;
        });
        parse.Wrote(inputs is [var only] ? PathOf(only) : $"{inputs.Count} {table.Name}s to {folder}");
    }

    private bool IsSuchATable(string path)
    {
        using var reader = new StreamReader(path);
        Span<char> start = stackalloc char[table.FirstColumns.Length];
        return start[..reader.ReadBlock(start)].SequenceEqual(table.FirstColumns);
    }
}
