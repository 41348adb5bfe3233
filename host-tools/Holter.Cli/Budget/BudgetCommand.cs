using System.CommandLine;
using Holter.Budget;
using Holter.Budget.Images;
using Holter.Datasets.Synthetic;
using Holter.Signals;

namespace Holter.Cli.Budget;

internal static class BudgetCommand
{
    private const int SyntheticSeconds = 300;
    private const int SlowestInstructionMicroseconds = 20;

    public static Command Create()
    {
        Argument<string> input = InputFlags.OneInput(ArgumentArity.ZeroOrOne);
        var command = new HolterCommand(
            "budget",
            "Counts the instructions, allocations and heap that the firmware spends on a recording, and estimates its load.",
            "holter budget data/mitdb/100",
            "holter budget data/mitdb/203 --image recorder --profile",
            "holter budget --bpm 180 --instruction-us 6 --json") { input };
        var bpm = command.AddPositive(
            "--bpm", "rate", $"In place of an input: {SyntheticSeconds} s of synthetic ECG at this heart rate.").Within(20, 300);
        var image = command.AddText(
            "--image", null, "Runs with this firmware image's settings, and gives the managed heap that the whole image needs.");
        image.AcceptOnlyFromAmong([.. FirmwareImage.All.Select(known => known.Name)]);
        Option<int?> sps = command.AddSps();
        var microseconds = command.AddPositive("--instruction-us", "us", "The time of one instruction on the virtual board.")
            .Within(0.01, SlowestInstructionMicroseconds).WithDefault(BudgetOptions.DefaultInstructionMicroseconds);
        var noWaves = command.AddSwitch("--no-waves", "Finds beats only.");
        var waveform = command.AddSwitch("--waveform", "Streams the waveform over the UART.");
        var ble = command.AddSwitch("--ble", "Also sends the heart rate and the events to a BLE client.");
        var profile = command.AddSwitch("--profile", "Also lists each method, and each owner of heap.");
        var json = command.AddSwitch("--json", "Prints JSON.");
        var flags = new InputFlags(command);
        command.SetAction(parse =>
        {
            FirmwareImage? chosen = FirmwareImage.All.SingleOrDefault(known => known.Name == parse.GetValue(image));
            if (chosen is { HasBle: false } && parse.GetValue(ble))
            {
                throw new HolterException($"the {chosen.Name} image has no BLE. Leave out --ble, or give --image bluetooth.");
            }

            using IRecording recording = (parse.GetValue(input), parse.GetValue(bpm)) switch
            {
                (string path, null) => flags.Open(parse, path),
                (null, double rate) => (SyntheticEcg.Realistic with { Bpm = rate, Seconds = SyntheticSeconds }).Open(),
                _ => throw new HolterException("budget takes either a recording or --bpm. See 'holter budget --help'."),
            };
            BudgetReport report = BudgetRun.Measure(recording, new BudgetOptions
            {
                Image = chosen,
                SamplesPerSecond = parse.GetValue(sps) ?? 250,
                InstructionMicroseconds = parse.GetValue(microseconds)!.Value,
                FindsWaves = !parse.GetValue(noWaves),
                StreamsWaveform = parse.GetValue(waveform),
                HasBleClient = parse.GetValue(ble),
            });
            Action<TextWriter, BudgetReport, bool> write = parse.GetValue(json) ? BudgetJson.Write : BudgetText.Write;
            write(parse.Output, report, parse.GetValue(profile));
        });
        return command;
    }
}
