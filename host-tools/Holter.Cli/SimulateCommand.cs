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
        Option<int?> sps = SpsFlag.Create("The chip's sampling rate. [default: 250]");
        var capture = new Option<string>("--capture")
        {
            HelpName = "file",
            Description = $"Also writes the device's byte stream, waveform included, as a {Capture.Extension} file.",
        };
        var force = new Option<bool>("--force") { Description = "Replaces the capture file if it exists." };
        var command = new HolterCommand(
            "simulate",
            "Plays recordings into a virtual ADS1292 through the whole firmware, and prints the beat table from its byte stream.",
            "holter simulate data/mitdb/100",
            "holter simulate ecg.csv --rate 360 --sps 500 --capture ecg.holter") { inputs, sps, capture, force };
        var flags = new InputFlags(command);
        var output = new BeatTableOutput(command);
        command.SetAction(parse =>
        {
            string[] paths = parse.GetRequiredValue(inputs);
            var options = new BoardOptions { SamplesPerSecond = parse.GetValue(sps) ?? 250 };
            if (parse.GetValue(capture) is not { } capturePath)
            {
                output.Write(parse, paths, flags, recording => Simulation.Events(recording, options));
                return;
            }

            if (paths.Length > 1)
            {
                throw new HolterException($"--capture takes one input, and {paths.Length} were given. Run each on its own.");
            }

            InputFile.Find(paths[0]).Protect(capturePath, "--capture");
            using var file = new PendingFile(capturePath, parse.GetValue(force));
            output.Write(parse, paths, flags, recording => Simulation.Events(
                recording, options with { StreamsWaveform = true }, new CaptureWriter(file.Stream, recording.Info.StartTime)));
            file.Commit();
            parse.Wrote(capturePath);
        });
        return command;
    }
}
