using NanoHolter.Analysis.Filters;

namespace Holter.Signals;

internal static class Voltage
{
    /// <summary>A sample as the firmware takes it: whole microvolts, within the range of its filters.</summary>
    public static int Microvolts(double millivolts) =>
        (int)Math.Round(Math.Clamp(millivolts * 1000, -EcgFilter.InputLimitMicrovolts, EcgFilter.InputLimitMicrovolts));
}
