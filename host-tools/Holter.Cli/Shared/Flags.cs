using Holter.Signals;

namespace Holter.Cli;

/// <summary>Words the libraries' messages for the command line: each <see cref="Setting"/> becomes its flag.</summary>
internal static class Flags
{
    private static readonly (string Setting, string Flag)[] All =
    [
        (Setting.Lead, "--lead"), (Setting.Rate, "--rate"), (Setting.Units, "--units"), (Setting.Corrections, "--corrections"),
        (Setting.TimeColumn, "--time"),
        (Setting.Overwrite, "--force"), (Setting.OutputFolder, "--out-dir"), (Setting.DataFolder, "--data"),
        (Setting.SerialPort, "--port"), (Setting.BaudRate, "--baud"), (Setting.HttpPort, "--http-port"),
        (Setting.Mirror, "--from"), (Setting.DeviceMethod, "--method device"), (Setting.AllLeads, "--all-leads"),
        (Setting.FullRun, "--full"), (Setting.FeatureNames, "--features"), (Setting.ChipRate, "--sps"),
        (Setting.BeatExport, "'holter export --format beats'"),
    ];

    public static string Word(string message) => All.Aggregate(message, (text, each) => text.Replace(each.Setting, each.Flag));
}
