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
        Argument<string> input = InputFlags.OneInput();
        input.Arity = ArgumentArity.ZeroOrOne;
        Option<double?> bpm = Number(
            "--bpm", "rate", 20, 300, $"In place of an input: {SyntheticSeconds} s of synthetic ECG at this heart rate.");
        var image = new Option<string>("--image")
        {
            Description = "Runs with this firmware image's settings, and gives the managed heap that the whole image needs.",
        };
        image.AcceptOnlyFromAmong([.. FirmwareImage.All.Select(known => known.Name)]);
        Option<int?> sps = SpsFlag.Create("The chip's sampling rate. [default: 250]");
        Option<double?> microseconds = Number(
            "--instruction-us",
            "us",
            0.01,
            SlowestInstructionMicroseconds,
            $"The time of one instruction on the virtual board. [default: {BudgetOptions.DefaultInstructionMicroseconds}]");
        var noWaves = new Option<bool>("--no-waves") { Description = "Finds beats only." };
        var waveform = new Option<bool>("--waveform") { Description = "Streams the waveform over the UART." };
        var ble = new Option<bool>("--ble") { Description = "Also sends the heart rate and the events to a BLE client." };
        var profile = new Option<bool>("--profile") { Description = "Also lists each method, and each owner of heap." };
        var json = new Option<bool>("--json") { Description = "Prints JSON." };
        var command = new HolterCommand(
            "budget",
            "Counts the instructions, allocations and heap that the firmware spends on a recording, and estimates its load.",
            "holter budget data/mitdb/100",
            "holter budget data/mitdb/203 --image recorder --profile",
            "holter budget --bpm 180 --instruction-us 6 --json")
        {
            input, bpm, image, sps, microseconds, noWaves, waveform, ble, profile, json,
        };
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
                InstructionMicroseconds = parse.GetValue(microseconds) ?? BudgetOptions.DefaultInstructionMicroseconds,
                FindsWaves = !parse.GetValue(noWaves),
                StreamsWaveform = parse.GetValue(waveform),
                HasBleClient = parse.GetValue(ble),
            });
            Action<TextWriter, BudgetReport, bool> write = parse.GetValue(json) ? BudgetJson.Write : BudgetText.Write;
            write(parse.Output, report, parse.GetValue(profile));
        });
        return command;
    }

    private static Option<double?> Number(string name, string helpName, double least, double most, string help) => new(name)
    {
        HelpName = helpName,
        Description = help,
        CustomParser = result =>
        {
            double? value = PositiveNumber.Parse(result);
            if (value < least || value > most)
            {
                result.AddError($"{name} must be from {least} to {most}.");
            }

            return value;
        },
    };
}
