namespace Holter.Signals;

/// <summary>Stands in a message for something that the user can set. The program that shows the message words it.</summary>
internal static class Setting
{
    public const string Lead = "⟨lead⟩", Rate = "⟨rate⟩", Units = "⟨units⟩", Corrections = "⟨corrections⟩";
    public const string Overwrite = "⟨overwrite⟩", OutputFolder = "⟨output folder⟩", DataFolder = "⟨data folder⟩";
    public const string SerialPort = "⟨serial port⟩", BaudRate = "⟨baud rate⟩", HttpPort = "⟨HTTP port⟩";
    public const string DeviceMethod = "⟨device method⟩", AllLeads = "⟨all leads⟩", FullRun = "⟨full run⟩";
    public const string Mirror = "⟨mirror⟩", TimeColumn = "⟨time column⟩";
    public const string FeatureNames = "⟨feature names⟩", BeatExport = "⟨beat export⟩", ChipRate = "⟨chip rate⟩";
}
