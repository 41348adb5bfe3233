using System.CommandLine;
using Holter.Board;
using Holter.Formats;
using Holter.Formats.Captures;
using Holter.Signals;

namespace Holter.Cli;

internal static class SimulateCommand
{
    public static Command Create()
    {
        Argument<string[]> inputs = InputFlags.ManyInputs();
        var command = new HolterCommand(
            "simulate",
            "Plays recordings into a virtual ADS1292 through the whole firmware, and prints the beat table from its byte stream.",
            "holter simulate data/mitdb/100",
            "holter simulate ecg.csv --sps 500 --capture ecg.holter",
            "holter simulate ecg.csv --log LOG00001.TXT") { inputs };
        Option<int?> sps = command.AddSps();
        var capture = command.AddText(
            "--capture", "file", $"Also writes the device's byte stream, waveform included, as a {Capture.Extension} file.");
        var log = command.AddText("--log", "file", "Also writes what a serial logger on the recorder image would hold.");
        var force = command.AddSwitch("--force", "Replaces the capture or the log if it exists.");
        var flags = new InputFlags(command);
        var output = new TableOutput(command, BeatTable.Table);
        command.SetAction(parse =>
        {
            string[] paths = parse.GetRequiredValue(inputs);
            PendingFile? Create(Option<string> flag)
            {
                if (parse.GetValue(flag) is not { } path)
                {
                    return null;
                }

                if (paths.Length > 1)
                {
                    throw new HolterException($"{flag.Name} takes one input, not {paths.Length}. Run each on its own.");
                }

                InputFile.Find(paths[0]).Protect(path, flag.Name);
                return new PendingFile(path, parse.GetValue(force));
            }

            if (parse.GetValue(log) is { Length: > 0 } logPath && parse.GetValue(capture) is { Length: > 0 } capturePath
                && Path.GetFullPath(logPath) == Path.GetFullPath(capturePath))
            {
                throw new HolterException("--capture and --log name the same file. Give each its own.");
            }

            using PendingFile? captureFile = Create(capture);
            using PendingFile? logFile = Create(log);
            BoardOptions options = (captureFile ?? logFile) is null ? new BoardOptions() : BoardOptions.Recorder;
            output.Write(parse, paths, path => flags.Detect(parse, path, recording => Simulation.Events(
                recording,
                options with { SamplesPerSecond = parse.GetValue(sps) ?? 250 },
                captureFile is null ? null : new CaptureWriter(captureFile.Stream, recording.Info.StartTime),
                logFile?.Stream)));
            PendingFile.CommitAll(captureFile, logFile);
            foreach (string saved in new[] { parse.GetValue(capture), parse.GetValue(log) }.OfType<string>())
            {
                parse.Wrote(saved);
            }
        });
        return command;
    }
}
