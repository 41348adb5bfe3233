using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Live.Devices;

/// <summary>What a device's codes mean to the person who wears it.</summary>
internal static class DeviceWords
{
    public static string Name(SignalState state) => state switch
    {
        SignalState.Good => "Good signal",
        SignalState.Flat => "Flat line",
        SignalState.Saturated => "Saturated",
        SignalState.LeadOff => "Electrode off",
        _ => "Noisy or unsure",
    };

    /// <summary>The cause and its remedy; null while the front end is well.</summary>
    public static string? Fault(DeviceStatus status) => status.Fault switch
    {
        DeviceFault.None => null,
        DeviceFault.WrongChipId =>
            $"The chip's ID reads {status.ChipId:X2}, which is no ADS1292. Check its power and the SPI wires.",
        DeviceFault.Configuration => "The chip does not keep its settings. Check the MOSI and CS wires.",
        DeviceFault.NoData => "The chip gives no samples. Check the DRDY wire.",
        DeviceFault.WrongRate => $"The chip samples at {status.MeasuredSps} SPS, which is not its setting. Check its clock.",
        DeviceFault.BadData => "The chip's samples arrive damaged. Check the SPI wires, and keep them short.",
        DeviceFault.SelfTest => "The chip failed its self-test. Check its supply and reference.",
        var code => $"The device reports fault {(int)code}.",
    };
}
