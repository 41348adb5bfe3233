using System.CommandLine;
using Holter.Analysis;
using Holter.Formats;

namespace Holter.Cli;

internal static class DetectCommand
{
    public static Command Create()
    {
        Argument<string[]> inputs = InputFlags.ManyInputs();
        var command = new HolterCommand(
            "detect",
            "Finds the beats and waves in recordings, and prints the beat table.",
            "holter detect data/mitdb/100",
            "holter detect ecg.csv --rate 250 --units uV",
            "holter detect data/mitdb --out-dir beats") { inputs };
        var flags = new InputFlags(command);
        var methodFlag = new MethodFlag(command);
        var output = new TableOutput(command, BeatTable.Table);
        command.SetAction(parse =>
        {
            IDetectionMethod method = methodFlag.Read(parse);
            output.Write(parse, parse.GetRequiredValue(inputs), path =>
                flags.Detect(parse, path, methodFlag.For(parse, method, path, flags.Read(parse)).Events));
        });
        return command;
    }
}
