using System.CommandLine;
using Holter.Analysis;
using Holter.Formats;

namespace Holter.Cli;

internal static class ExportCommand
{
    public static Command Create()
    {
        Argument<string> input = InputFlags.OneInput();
        var command = new HolterCommand(
            "export",
            "Writes a recording and its beats in another format. A capture's beats are those that the device sent.",
            "holter export night.holter --format beats",
            "holter export night.holter --format edf --out-dir exports") { input };
        var format = command.AddText(
            "--format", null,
            "beats: the beat table. csv: the signal. edf: EDF+. wfdb: a record and its .qrs. Both with beats and episodes.");
        format.Required = true;
        format.AcceptOnlyFromAmong("beats", "csv", "edf", "wfdb");
        var folder = command.AddText(
            "--out-dir", "dir",
            "Where the files go. By default beats and csv are printed, and edf and wfdb go to the current folder.");
        var force = command.AddSwitch("--force", "Replaces files that already exist.");
        var flags = new InputFlags(command);
        var method = new MethodFlag(command);
        var corrections = new CorrectionsFlag(command);
        command.SetAction(parse =>
        {
            string path = parse.GetRequiredValue(input);
            InputOptions options = flags.Read(parse);
            IDetectionMethod chosen = method.For(parse, method.Read(parse), path, options);
            using var source = AnalysedInput.Open(path, options, parse.Warn, chosen);
            (string kind, string? directory) = (parse.GetRequiredValue(format), parse.GetValue(folder));

            // The signal alone holds no beats to correct.
            AnalysedInput corrected = kind == "csv" ? source : corrections.Apply(parse, path, source);
            var exporter = new Exporter(path, corrected, directory ?? "", parse.GetValue(force), parse.Warn);
            Action<TextWriter> writeText = kind == "csv" ? exporter.WriteCsv : exporter.WriteBeats;
            if (kind is "beats" or "csv" && directory is null)
            {
                writeText(parse.Output);
                return;
            }

            Array.ForEach(
                kind switch { "edf" => exporter.SaveEdf(), "wfdb" => exporter.SaveWfdb(), _ => exporter.SaveText(writeText) },
                file => parse.Wrote(file));
        });
        return command;
    }
}
